// The line in docs/migrating.md, on the mainnet certificates that @icp-sdk/core carries for its own tests.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "@bls/auto";
import { Cbor, Certificate, IC_ROOT_KEY } from "@icp-sdk/core/agent";
import { Principal } from "@icp-sdk/core/principal";
import { expect, test } from "vitest";

const read = (path: string) => readFileSync(join(import.meta.dirname, path), "utf8");

const golden = read(
  "../node_modules/@icp-sdk/core/lib/esm/agent/agent/http/__certificates__/goldenCertificates.js",
);
const certificate = Uint8Array.from(Buffer.from(/mainnetApplication: '(\w+)'/.exec(golden)[1], "hex"));
const [line] = /^const blsVerify = .*$/m.exec(read("../../docs/migrating.md"));
const bls = await load();
const documented = new Function("bls", `${line} return blsVerify;`)(bls);

async function verdictsOn(bytes: Uint8Array) {
  const verdicts: boolean[] = [];
  const error = await Certificate.create({
    certificate: bytes,
    rootKey: Uint8Array.from(Buffer.from(IC_ROOT_KEY, "hex")),
    principal: { subnetId: Principal.fromUint8Array(Cbor.decode(certificate).delegation.subnet_id) },
    disableTimeVerification: true,
    blsVerify(...args) {
      verdicts.push(documented(...args));
      return verdicts.at(-1);
    },
  }).then(
    () => undefined,
    ({ message }) => message,
  );
  return { verdicts, error };
}

test("a certificate and its delegation verify", async () => {
  expect(await verdictsOn(certificate)).toEqual({ verdicts: [true, true], error: undefined });
});

test("one with another point for its signature does not", async () => {
  const fields = Cbor.decode(certificate);
  const signature = bls.minSig.Signature.negate(fields.signature).toBytes();
  expect(await verdictsOn(Cbor.encode({ ...fields, signature }))).toEqual({
    verdicts: [true, false],
    error: expect.stringContaining("Signature verification failed"),
  });
});
