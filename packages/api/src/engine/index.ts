export { createBls } from "../bls.js";
export { loadOnce } from "./load-once.js";
export { createTracer, type Tracer } from "./tracer.js";
export type * from "./types.js";
