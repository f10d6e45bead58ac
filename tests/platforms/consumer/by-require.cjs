const { readdirSync } = require("node:fs");
const { checkBackends, checkKernels, checkPool, KNOWN_ANSWERS } = require("./checks.js");

const libraries = readdirSync("node_modules/@bls").filter((name) => name !== "cli");
// As in the package that it replaces, only this entry of @bls/chainsafe has no top-level await.
const entryOf = (name) => (name === "chainsafe" ? "@bls/chainsafe/switchable" : `@bls/${name}`);
const modules = Object.fromEntries(libraries.map((name) => [name, require(entryOf(name))]));
checkBackends(modules, KNOWN_ANSWERS).then(async (result) => {
  console.log(
    "RESULT",
    JSON.stringify({
      ...result,
      ...(await checkPool(modules)),
      simd: await checkKernels(modules, KNOWN_ANSWERS),
    }),
  );
});
