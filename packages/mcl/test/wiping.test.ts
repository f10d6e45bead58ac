import { createEngine } from "@bls/mcl/engine";
import { describe, expect, test, vi } from "vitest";

const instantiate = vi.spyOn(WebAssembly, "instantiate");
const engine = await createEngine();
const { memory } = instantiate.mock.calls[0][1].env;
instantiate.mockRestore();

const tag = Uint8Array.of(1);
const hashed = (group, byte: number) => group.hash(Uint8Array.of(byte), tag);

/** Does the memory after `work` depend on the secret? That finds it in any form, at any place. */
function leavesTrace<T>(secrets: T[], work: (secret: T) => unknown): boolean {
  // The first run may move the scratch.
  work(secrets[0]);
  const [first, second] = secrets.map((secret) => {
    work(secret);
    return Buffer.from(memory.buffer.slice(0));
  });
  return !first.equals(second);
}

describe.for(["G1", "G2"])("%s", (name) => {
  const group = engine[name];
  const points = [hashed(group, 1), hashed(group, 2)];
  const pairOf = (point) => ({
    g1: name === "G1" ? point : engine.G1.generator,
    g2: name === "G2" ? point : engine.G2.generator,
  });

  test.for([
    ["a sum", (point) => group.sum([group.generator, point])],
    ["a doubling", (point) => group.sum([point, point])],
    ["an encoding", (point) => group.encode(point)],
    ["one pairing", (point) => engine.pairingProduct([pairOf(point)])],
  ])("%s leaves no trace of its point", ([, work]) => {
    expect(leavesTrace(points, work)).toBe(false);
  });

  test("a secret multiplication leaves no trace of its scalar or its product", () => {
    const scalars = [1, 2].map((byte) => new Uint8Array(32).fill(byte));
    expect(leavesTrace(scalars, (scalar) => group.multiplySecret(group.generator, scalar))).toBe(false);
  });

  test("work that is not wiped, such as verification, does leave one", () => {
    expect(leavesTrace(points, (point) => engine.pairingProduct([pairOf(point), pairOf(point)]))).toBe(true);
  });
});
