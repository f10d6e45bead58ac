import { join } from "node:path";
import { ROOT } from "./release/commands.js";
import { pack } from "./release/tarballs.js";

const folder = join(ROOT, "tarballs");
console.log(`Packed ${pack(folder).length} packages into ${folder}`);
