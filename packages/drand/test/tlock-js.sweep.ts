import { randomBytes } from "node:crypto";
import { timelockDecrypt, timelockEncrypt } from "@bls/drand";
import * as mcl from "@bls/mcl";
import * as noble from "@bls/noble";
import * as tlock from "tlock-js";
import { expect, test, vi } from "vitest";
import { bls, ownChain } from "./own-chain.js";

// It logs every beacon.
vi.spyOn(console, "log").mockImplementation(() => {});

const backends = [bls, await mcl.load(), await noble.load()];

test.each(["bls-unchained-g1-rfc9380", "bls-unchained-on-g1", "pedersen-bls-unchained"])(
  "%s: tlock-js opens our files, and we open its",
  async (schemeID) => {
    const { info, beacon } = ownChain(schemeID);
    const client = {
      options: { disableBeaconVerification: false },
      chain: () => ({ info: async () => info }),
      get: async (round: number) => beacon(round),
    };
    for (const [i, backend] of backends.entries()) {
      const plaintext = randomBytes([2 ** 17 + 1, 2 ** 16, 1][i]);
      const ours = await timelockEncrypt(backend, info, 77, plaintext, { armor: true });
      expect(plaintext.equals(await tlock.timelockDecrypt(Buffer.from(ours).toString(), client))).toBe(true);
      const theirs = await tlock.timelockEncrypt(78, plaintext, client);
      expect(plaintext.equals(await timelockDecrypt(backend, info, theirs, beacon))).toBe(true);
    }
  },
);
