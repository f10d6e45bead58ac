// Nothing that this file imports has a top-level await.
import { getImplementation } from "./get-implementation.js";
import type { IBls, Implementation } from "./types.js";

/** Empty until `init` has finished. */
const bls = {} as IBls;
export default bls;

export async function init(impl: Implementation): Promise<void> {
  Object.assign(bls, await getImplementation(impl));
}
