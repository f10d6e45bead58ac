import { promisify } from "node:util";
import { expect } from "vitest";
import { requireTool } from "./folders.js";

/** A build that must have nothing to complain of. */
export async function runWebpack(config: object): Promise<void> {
  const stats = await promisify(requireTool("webpack"))({ ...config, performance: false });
  expect(stats.toJson()).toMatchObject({ errors: [], warnings: [] });
}
