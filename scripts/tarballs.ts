import { basename, join } from "node:path";
import { ROOT } from "./release/commands.js";
import { pack } from "./release/tarballs.js";

const folder = join(ROOT, "tarballs");
const tarballs = pack(folder);
console.log(`Packed ${tarballs.length} packages into ${folder}`);

const simd = tarballs.find(({ name }) => name === "@bls/simd");
const addons = simd?.contents.filter((path) => path.endsWith(".node")).map((path) => basename(path)) ?? [];
console.log(
  addons.length > 0
    ? `@bls/simd holds these native addons: ${addons.sort().join(", ")}. Where none fits, it runs its wasm kernel.`
    : "@bls/simd holds no native addon, so it will run only its wasm kernel.",
);
