import { load } from "@bls/auto";
import { expect, test } from "vitest";

// Falling through is tested on the packed packages, in platforms/.

test("takes blst on Node, passing over nothing, and shares the instance", async () => {
  const [first, second] = await Promise.all([load(), load()]);
  expect(first).toBe(second);
  expect(first.backend).toMatchObject({ name: "blst", passedOver: [] });
});

test.each(["blst", "mcl", "noble"] as const)("insists on %s", async (backend) => {
  expect((await load({ backend })).backend.name).toBe(backend);
});

test.each([{ backend: "toString" }, "mcl", null])("refuses %j", (options) =>
  expect(load(options as never)).rejects.toMatchObject({ code: "BAD_ARGUMENT" }),
);
