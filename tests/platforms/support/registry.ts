import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { scratch, tool } from "./folders.js";
import { freePort, run, startServer } from "./shell.js";

/** A registry on loopback for the length of the test. It has no uplink, and takes only our scope. */
export async function startRegistry(name: string) {
  const config = join(scratch, `verdaccio-${name}.yaml`);
  const storage = join(scratch, `registry-${name}`);
  const packages = { "@bls/*": { access: "$all", publish: "$all" } };
  writeFileSync(config, JSON.stringify({ storage, packages, log: { type: "stdout", level: "warn" } }));
  const args = ["--config", config, "--listen", `127.0.0.1:${await freePort()}`];
  const { url, stop } = await startServer(scratch, tool("verdaccio"), args);
  onTestFinished(stop);
  return {
    /** Points a project's `@bls` scope here, and makes sure of it before anything is published. */
    async configure(project: string): Promise<void> {
      const npmrc = `@bls:registry=${url}\n${url.replace("http:", "")}:_authToken=rehearsal\n`;
      writeFileSync(join(project, ".npmrc"), npmrc);
      expect((await run(project, "npm", ["config", "get", "@bls:registry"])).split("\n")[0]).toBe(url);
    },
    async listing(name: string) {
      const response = await fetch(`${url}@bls/${name}`);
      return response.status === 404 ? undefined : response.json();
    },
  };
}
