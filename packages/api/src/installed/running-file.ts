import { builtin } from "./host.js";

interface Frame {
  getFileName(): string | null | undefined;
  isEval(): boolean;
}

interface StackTraces {
  new (): { readonly stack?: Frame | string };
  prepareStackTrace?: unknown;
  stackTraceLimit?: unknown;
  captureStackTrace(holder: object, callee: unknown): void;
}

declare const __filename: unknown;

function frameOfCaller(callee: unknown): Frame | undefined {
  // Under --frozen-intrinsics, only a fresh `Error` takes a hook.
  const traces = (Object.isFrozen(Error) ? builtin("vm").runInNewContext("Error") : Error) as StackTraces;
  const { prepareStackTrace, stackTraceLimit } = traces;
  try {
    traces.prepareStackTrace = (_: unknown, frames: readonly Frame[]) => frames[0];
    traces.stackTraceLimit = 1;
    const holder = new traces();
    traces.captureStackTrace(holder, callee);
    return typeof holder.stack === "object" ? holder.stack : undefined;
  } finally {
    traces.prepareStackTrace = prepareStackTrace;
    traces.stackTraceLimit = stackTraceLimit;
  }
}

/** webpack's development builds `eval` each module. Such code has no file, but sees the bundle's own variable. */
function fileAroundEval(): unknown {
  const isOwn = typeof __filename === "string" && __filename !== Reflect.get(globalThis, "__filename");
  return isOwn ? __filename : undefined;
}

/**
 * The real path of the file whose code called `callee`.
 * SECURITY: only the stack tells the truth. Bundlers replace `import.meta.url` and `__filename` with
 * paths on the machine that built the bundle, and any library can set a global `__filename`.
 */
export function fileOfCaller(callee: unknown): string | undefined {
  const { existsSync, realpathSync } = builtin("fs");
  const frame = frameOfCaller(callee);
  const name = frame?.isEval() ? fileAroundEval() : frame?.getFileName();
  if (typeof name !== "string") return undefined;
  const file = name.startsWith("file:") ? builtin("url").fileURLToPath(name) : name;
  // A script from `node -e` or standard input has a relative name, which would mean the working directory.
  return builtin("path").isAbsolute(file) && existsSync(file) ? realpathSync(file) : undefined;
}
