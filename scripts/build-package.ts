// Builds the package in the working directory: the type checker writes its declarations, and the bundler its code.
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { bundlePackage } from "./bundle.js";
import { emitDeclarations } from "./declarations.js";

rmSync("dist", { recursive: true, force: true });
emitDeclarations(".");
await bundlePackage(process.cwd(), resolve("dist"));
