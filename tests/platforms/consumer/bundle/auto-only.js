import { load } from "@bls/auto";

async function report() {
  const simd = await load({ backend: "simd" }).then(
    () => "loaded",
    ({ code, message }) => ({ code, message }),
  );
  console.log("RESULT", JSON.stringify({ ...(await load()).backend, simd }));
}
report();
