import { Worker } from "node:worker_threads";
import { checkLoading } from "../loading.js";

const [script] = process.argv.slice(2);
checkLoading(script ? { createWorker: () => new Worker(script) } : {}).then((result) =>
  console.log("RESULT", JSON.stringify(result)),
);
