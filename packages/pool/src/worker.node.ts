import { load } from "@bls/auto";
import { servePool } from "./serve.node.js";

servePool(load);
