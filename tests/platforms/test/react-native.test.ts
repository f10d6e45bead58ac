import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { loadSync, SecretKey } from "../../../packages/noble/dist/index.js";
import { projectWith } from "../support/project.js";
import { resultOf, run } from "../support/shell.js";
import { installTools } from "../support/tools.js";

// The versions that React Native 0.86 has.
const toolchain = await installTools({
  "@babel/core": "7.29.21",
  "@babel/runtime": "7.29.20",
  "@react-native/metro-config": "0.86.3",
  "hermes-compiler": "250829098.0.17",
  metro: "0.84.6",
});
// hermes-compiler has no VM. This is the newest on npm, and is older than React Native's.
const engine = await installTools({ "hermes-engine-cli": "0.12.0" });
const BINARIES = process.platform === "darwin" ? "osx-bin" : "linux64-bin";
const project = projectWith("metro", toolchain);
const bundle = join(project, "bundle.js");

beforeAll(async () => {
  cpSync(join(project, "metro"), project, { recursive: true });
  writeFileSync(
    join(project, ".babelrc"),
    JSON.stringify({ presets: ["module:@react-native/babel-preset"] }),
  );
  const options = ["--config=metro.config.cjs", "--platform=android", "--minify=false", `--out=${bundle}`];
  await run(project, join(project, "node_modules/.bin/metro"), ["build", "index.js", ...options]);
});

test("Hermes compiles a Metro bundle of @bls/auto", async () => {
  const hermesc = join(project, "node_modules/hermes-compiler/hermesc", BINARIES, "hermesc");
  await run(project, hermesc, ["-emit-binary", "-O", "-w", "-out=bundle.hbc", bundle]);
  expect(statSync(join(project, "bundle.hbc")).size).toBeGreaterThan(0);
});

test("the bundle signs and verifies on the Hermes VM", async () => {
  const report = 'result.then((text) => print("RESULT", text), (error) => print(error.stack));';
  writeFileSync(join(project, "program.js"), `${readFileSync(bundle, "utf8")}\n;${report}`);
  const hermes = join(engine, "node_modules/hermes-engine-cli", BINARIES, "hermes");
  const signature = loadSync().minPk.pop.sign(SecretKey.keyGen(new Uint8Array(32)), Uint8Array.of(1));
  expect(resultOf(await run(project, hermes, ["-w", "program.js"]))).toEqual({
    name: "noble",
    signature: signature.toHex(),
    verdicts: [true, false],
  });
});
