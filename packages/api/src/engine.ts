export { createBls } from "./bls.js";
export { loadOnce } from "./engine/load-once.js";
export { createTracer, type Tracer } from "./engine/tracer.js";
export type * from "./engine/types.js";
