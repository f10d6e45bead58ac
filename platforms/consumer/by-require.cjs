const { readdirSync } = require("node:fs");
const { checkBackends, checkPool } = require("./checks.js");

const modules = Object.fromEntries(
  readdirSync("node_modules/@bls").map((name) => [name, require(`@bls/${name}`)]),
);
checkBackends(modules).then(async (result) => {
  console.log("RESULT", JSON.stringify({ ...result, ...(await checkPool(modules)) }));
});
