import { promisify } from "node:util";
import { expect } from "vitest";
import { requireTool } from "./folders.js";

/** A build that must have nothing to complain of. */
export async function runWebpack(config: object, webpack = requireTool("webpack")): Promise<void> {
  const stats = await promisify(webpack)({ ...config, performance: false });
  expect(stats.toJson()).toMatchObject({ errors: [], warnings: [] });
}
