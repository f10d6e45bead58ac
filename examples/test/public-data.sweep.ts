import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runExample } from "./run-example.js";

const data = (...parts: string[]) => join(process.env.BLS_VECTORS ?? "", ...parts);

describe.skipIf(!process.env.BLS_VECTORS).each(["blst", "noble", "mcl"])("on %s", (backend) => {
  const run = (name: string, ...args: string[]) => runExample(name, "--backend", backend, ...args);

  test.each([
    ["fastnet", 200],
    ["mainnet-default", 32],
    ["quicknet", 169],
    ["testnet-default", 1],
    ["testnet-unchained", 5],
  ])("drand %s", (chain, count) => {
    const result = run("drand", data("drand", chain, "info.json"), data("drand", chain, "beacons.json"));
    expect(result).toEqual({
      status: 0,
      output: expect.stringContaining(`${count} of ${count} beacons are valid`),
    });
  });

  test("a mainnet sync committee", () => {
    const { status, output } = run(
      "sync-committee",
      data("ethereum-chain", "sync-committee-mainnet-867.json"),
    );
    expect([status, output.match(/: valid, \d+ of 512/g)?.length]).toEqual([0, 3]);
  });

  test("deposit files", () => {
    const folder = data("ethereum-chain", "deposits");
    const results = readdirSync(folder).map((file) => run("deposits", join(folder, file)));
    expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0]);
    expect(results.flatMap(({ output }) => output.match(/: valid/g))).toHaveLength(11);
  });

  test("the ZK Hack puzzle", () => {
    const result = run("pedersen-forgery", data("zkhack", "pedersen.json"), "a new name");
    expect(result).toEqual({
      status: 0,
      output: expect.stringMatching(/^256 published signatures: valid\n.*\(valid\)\n$/),
    });
  });
});
