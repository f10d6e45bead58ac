export { setBackend } from "./core/choice.js";
