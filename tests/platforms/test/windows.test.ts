// Node for Windows, under Wine. The install goes through cmd and Windows' npm, and the rest runs on it.
// The build is not run here: it needs pnpm's junctions and the registry, and has neither under Wine.
import { cpSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { loadSync, SecretKey } from "../../../packages/noble/dist/index.js";
import { NODE_FOLDER } from "../../../scripts/wine/prefix.js";
import { runWindowsCmd, runWindowsNode, type WineResult, windowsPath } from "../../../scripts/wine.js";
import { KNOWN_ANSWERS, POOL_VERDICTS } from "../support/expected.js";
import { consumer, emptyProject, scratch } from "../support/folders.js";
import { KERNELS_HERE } from "../support/kernels.js";
import { packedClone } from "../support/packed-clone.js";
import { withPrograms } from "../support/project.js";
import { resultOf, run } from "../support/shell.js";
import { installTools } from "../support/tools.js";

/** Lays npm out as Node's installer does. It works offline, on the cache that this run's install has filled. */
async function npmEnvironment(): Promise<Record<string, string>> {
  const tools = await installTools({ npm: "10.9.4" });
  const folder = mkdtempSync(join(scratch, "windows-npm-"));
  symlinkSync(join(tools, "node_modules"), join(folder, "node_modules"));
  cpSync(join(tools, "node_modules/npm/bin/npm.cmd"), join(folder, "npm.cmd"));
  const { version } = JSON.parse(
    readFileSync(join(consumer, "node_modules/@chainsafe/blst/package.json"), "utf8"),
  );
  await run(folder, "npm", ["cache", "add", "--prefer-offline", `@chainsafe/blst-win32-x64-msvc@${version}`]);
  const { cache, registry } = JSON.parse(
    await run(folder, "npm", ["config", "list", "--json", "--loglevel=silent"]),
  );
  return {
    WINEPATH: `${windowsPath(folder)};${NODE_FOLDER}`,
    npm_config_cache: windowsPath(cache),
    npm_config_registry: registry,
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };
}

function outputOf({ status, stdout, stderr }: WineResult): string {
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim();
}

describe.runIf(process.platform === "linux" && process.arch === "x64")("on Windows", () => {
  const project = emptyProject("windows project");
  const newFolder = () => mkdtempSync(join(project, "work-"));
  // Wine's cmd leaves npm's bls.cmd at its `goto`, before it has run anything.
  const bin = windowsPath(join(project, "node_modules/@bls/cli/dist/bin.js"));
  const bls = (cwd: string, line: string) => runWindowsCmd(`node "${bin}" ${line}`, { cwd });

  beforeAll(async () => {
    // cmd gives a meaning to the space, the ampersand and the brackets.
    const script = windowsPath(join(packedClone("R&D clone (1)"), "install.js"));
    const env = await npmEnvironment();
    outputOf(await runWindowsCmd(`node "${script}" --no-build`, { cwd: project, env }));
    withPrograms(project);
  });

  test("install.js installs every tarball, and blst's addon for Windows", () => {
    const scope = (folder: string, name: string) => readdirSync(join(folder, "node_modules", name));
    expect(scope(project, "@bls")).toEqual(scope(consumer, "@bls"));
    expect(scope(project, "@chainsafe")).toEqual(["blst", "blst-win32-x64-msvc"]);
  });

  test("every package loads, and every backend, kernel and the pool give the known answers", async () => {
    expect(resultOf(outputOf(await runWindowsNode(["by-require.cjs"], { cwd: project })))).toMatchObject({
      ...KNOWN_ANSWERS.backendsPassing("blst", "mcl", "noble"),
      simd: KNOWN_ANSWERS.kernelsPassing(KERNELS_HERE, "blst"),
      poolBackend: "blst",
      verdicts: POOL_VERDICTS,
    });
  });

  test("the command makes a key, signs, verifies, and checks a file on simd's pool", async () => {
    const cwd = newFolder();
    const key = outputOf(await bls(cwd, "keygen --plain --out key.hex"));
    const signature = outputOf(await bls(cwd, 'sign --key-file key.hex --text "hello there"'));
    const verdict = await bls(cwd, `verify --pubkey ${key} --signature ${signature} --text "hello there"`);
    expect(outputOf(verdict)).toBe("valid");
    const rows = ["hello there", "bye"].map((text) => `${key},${text},${signature}\r\n`);
    writeFileSync(join(cwd, "rows.csv"), `pubkey,message_text,signature\r\n${rows.join("")}`);
    expect(await bls(cwd, "batch rows.csv --backend simd --workers 1")).toMatchObject({
      status: 1,
      stdout: "line 3: the signature does not verify\n2 rows: 1 valid, 1 invalid\n",
    });
  });

  test("threshold combine expands the pattern that cmd leaves alone", async () => {
    const cwd = newFolder();
    writeFileSync(join(cwd, "key.hex"), "07".repeat(32));
    writeFileSync(join(cwd, "password"), "a longer password\r\n");
    const deal = "--threshold 2 --shares 2 --kdf pbkdf2 --share-password-file password --out-dir shares";
    outputOf(await bls(cwd, `threshold split --key-file key.hex ${deal}`));
    for (const i of [1, 2]) {
      const share = `--keystore shares\\share-${i}.json --password-file password`;
      outputOf(await bls(cwd, `threshold sign ${share} --text hello > shares\\Partial-${i}.txt`));
    }
    const combined = await bls(
      cwd,
      "threshold combine --public shares\\threshold.json --text hello shares\\partial-*.txt",
    );
    const signature = loadSync().minPk.pop.sign(SecretKey.decode("07".repeat(32)), Buffer.from("hello"));
    expect(outputOf(combined)).toBe(signature.toHex());
  });

  test("a failed keygen --out-dir takes back its folders", async () => {
    const cwd = newFolder();
    writeFileSync(join(cwd, "password"), "a longer password");
    const options = "--new-mnemonic --mnemonic-out missing\\words.txt --kdf pbkdf2 --password-file password";
    expect(await bls(cwd, `keygen ${options} --out-dir outer\\inner`)).toMatchObject({
      status: 2,
      stderr: "bls: cannot write missing\\words.txt: no such file or folder\n",
    });
    expect(readdirSync(cwd)).toEqual(["password"]);
  });

  test.each([
    ["keygen --plain --out NUL", "the name NUL for a device"],
    ["keygen --plain --out key.hex:hidden", "a hidden stream"],
    ["keygen --new-mnemonic --out key.json --mnemonic-out con.txt", "the name CON for a device"],
    ["threshold split --threshold 2 --shares 2 --out-dir aux\\shares", "the name AUX for a device"],
    ["timelock encrypt - --after 1h --out CON", "the name CON for a device"],
  ])("bls %s is refused", async (line, reason) => {
    const cwd = newFolder();
    expect(await bls(cwd, line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });
    expect(readdirSync(cwd)).toEqual([]);
  });
});
