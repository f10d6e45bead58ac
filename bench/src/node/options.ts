import { parseArgs } from "node:util";
import { BACKEND_NAMES } from "./backends.js";

const HELP = `Usage: pnpm bench [options]

  --backend <names>     ${BACKEND_NAMES.join(",")} (the default), or some of them
  --workload <pattern>  a regular expression on workload names; may be repeated
  --no-peers            leave out the libraries that the backends are compared with
  --rounds <count>      turns that each library gets (5)
  --slice <ms>          the least time of one turn (100)
  --max-run <seconds>   leave a library out of a batch that would take it longer (5)
  --out <folder>        where results.md, results.json and chart.svg go (bench/results)
  --list                print the workload names

Example: pnpm bench --backend blst,mcl --workload 'min-pk/.*/128$'`;

export interface BenchOptions {
  readonly backends: readonly string[];
  readonly ids: readonly string[];
  readonly peers: boolean;
  readonly rounds: number;
  readonly sliceMs: number;
  readonly maxRunMs: number;
  readonly out: string | undefined;
}

function positive(text: string, flag: string): number {
  if (Number(text) > 0) return Number(text);
  throw new Error(`${flag} takes a number above 0, not "${text}"`);
}

function parse(allIds: readonly string[]): BenchOptions {
  const { values } = parseArgs({
    options: {
      backend: { type: "string", multiple: true, default: BACKEND_NAMES },
      workload: { type: "string", multiple: true, default: [""] },
      "no-peers": { type: "boolean" },
      rounds: { type: "string", default: "5" },
      slice: { type: "string", default: "100" },
      "max-run": { type: "string", default: "5" },
      out: { type: "string" },
      list: { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help || values.list) {
    console.log(values.help ? HELP : allIds.join("\n"));
    process.exit(0);
  }
  const backends = values.backend.flatMap((names) => names.split(","));
  const unknown = backends.find((name) => !BACKEND_NAMES.includes(name));
  if (unknown !== undefined) throw new Error(`there is no backend "${unknown}"`);
  const ids = allIds.filter((id) => values.workload.some((pattern) => new RegExp(pattern).test(id)));
  if (ids.length === 0) throw new Error("no workload matches; --list names them");
  return {
    backends,
    ids,
    peers: !values["no-peers"],
    rounds: Math.ceil(positive(values.rounds, "--rounds")),
    sliceMs: positive(values.slice, "--slice"),
    maxRunMs: 1000 * positive(values["max-run"], "--max-run"),
    out: values.out,
  };
}

/** Exits with the help on a usage error. */
export function readOptions(allIds: readonly string[]): BenchOptions {
  try {
    return parse(allIds);
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${HELP}`);
    process.exit(2);
  }
}
