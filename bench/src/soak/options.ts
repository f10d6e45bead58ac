import { parseArgs } from "node:util";
import type { BackendName } from "@bls/auto";
import { BACKEND_NAMES } from "../node/backends.js";

const MAX_SECONDS = 86_400;

const HELP = `Usage: pnpm soak [options]

  --backend <name>   one of ${BACKEND_NAMES.join(", ")} (blst)
  --seconds <count>  how long to run, up to ${MAX_SECONDS} (180)`;

interface SoakOptions {
  readonly backend: BackendName;
  readonly seconds: number;
}

/** Exits with the help on a usage error. */
export function readOptions(): SoakOptions {
  try {
    const { values } = parseArgs({
      options: {
        backend: { type: "string", default: "blst" },
        seconds: { type: "string", default: "180" },
        help: { type: "boolean", short: "h" },
      },
    });
    const seconds = Number(values.seconds);
    if (!BACKEND_NAMES.includes(values.backend)) throw new Error(`there is no backend "${values.backend}"`);
    if (!(seconds > 0 && seconds <= MAX_SECONDS)) throw new Error(`--seconds cannot be "${values.seconds}"`);
    if (!values.help) return { backend: values.backend as BackendName, seconds };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${HELP}`);
    process.exit(2);
  }
  console.log(HELP);
  process.exit(0);
}
