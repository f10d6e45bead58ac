import { load } from "@bls/auto";

async function report() {
  const simd = await load({ backend: "simd" }).catch(({ code, message }) => ({ code, message }));
  console.log("RESULT", JSON.stringify({ ...(await load()).backend, simd }));
}
report();
