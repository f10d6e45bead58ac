import { execFileSync, execSync } from "node:child_process";

/** On Windows these are .cmd files, which only cmd can run. */
const BATCH_FILES = ["npm", "npx", "pnpm"];

/** @type {typeof import("./programs.js").runProgram} */
export function runProgram(command, args, options) {
  const settings = { ...options, encoding: /** @type {const} */ ("utf8"), maxBuffer: 2 ** 26 };
  if (process.platform !== "win32" || !BATCH_FILES.includes(command))
    return execFileSync(command, args, settings);
  // cmd expands a variable only once, so in quotes its value may hold spaces, & or %.
  // A backslash at its end would escape the closing quote, unless it is doubled.
  const variables = args.map((arg, i) => [`BLS_ARGUMENT_${i}`, arg.replace(/\\+$/, "$&$&")]);
  const env = {
    ...(options.env ?? process.env),
    ...Object.fromEntries(variables),
    // Otherwise cmd would prefer a file called npm in the user's project.
    NoDefaultCurrentDirectoryInExePath: "1",
  };
  return execSync([command, ...variables.map(([name]) => `"%${name}%"`)].join(" "), { ...settings, env });
}
