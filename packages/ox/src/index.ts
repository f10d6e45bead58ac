export { type OxEngine, oxEngine } from "./engine.js";
