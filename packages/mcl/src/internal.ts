// For `@bls/blst`, most of whose callers never need mcl. Not a public interface.
export { createLazyEngine } from "./lazy-engine.js";
