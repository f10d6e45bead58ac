import { parentPort } from "node:worker_threads";
import { createResponder } from "./worker-logic.js";

const respond = createResponder();
parentPort?.on("message", async (request) => parentPort?.postMessage(await respond(request)));
