// What it takes to install @lodestar/light-client, and to bundle it for a browser.
import type { BuildOptions } from "esbuild";

export const CLIENT_VERSION = "1.28.1";

const SIBLINGS = ["light-client", "api", "config", "params", "types", "utils"];

/** Its ranges admit later siblings and a later ssz, with which it cannot be imported. So those are pinned. */
export const CLIENT_PACKAGES: Record<string, string> = {
  ...Object.fromEntries(SIBLINGS.map((name) => [`@lodestar/${name}`, CLIENT_VERSION])),
  "@chainsafe/ssz": "1.2.0",
  buffer: "6.0.3",
};

const STAND_INS: Record<string, string> = {
  // Only a debugging aid of the client uses it.
  "node:fs": "export default {};",
  // The client's own code needs a global Buffer.
  "buffer-global": 'export { Buffer } from "buffer";',
};

/** For a build whose `absWorkingDir` has the client installed. */
export const BROWSER_SETTINGS: BuildOptions = {
  // It asks for this only where the browser has no EventSource.
  external: ["eventsource"],
  inject: ["buffer-global"],
  plugins: [
    {
      name: "node-stand-ins",
      setup(builder) {
        const resolveDir = builder.initialOptions.absWorkingDir;
        builder.onResolve({ filter: /^(node:fs|buffer-global)$/ }, ({ path }) => ({
          path,
          namespace: "stand-in",
        }));
        builder.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
          contents: STAND_INS[path],
          resolveDir,
        }));
      },
    },
  ],
};
