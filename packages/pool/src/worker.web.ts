import { load } from "@bls/auto";
import { servePool } from "./serve.web.js";

servePool(load);
