import { isNode } from "./core/runtime.js";
import { getImplementation } from "./get-implementation.js";
import type { IBls } from "./types.js";

const bls: IBls = await getImplementation(isNode() ? "blst-native" : "herumi");
export default bls;
