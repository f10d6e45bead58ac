// Runs the checks by itself and posts the result, so that a browser need only open the page.
import "../main.js";

async function checkAll() {
  return {
    ...(await checkBackends()),
    simd: await checkKernels(),
    pools: [await checkPool(), await checkPool({ backend: "simd", kernel: "wasm" })],
  };
}

checkAll()
  .catch((error) => ({ error: `${error}\n${error.stack}` }))
  .then((result) => fetch("/", { method: "POST", body: JSON.stringify(result) }));
