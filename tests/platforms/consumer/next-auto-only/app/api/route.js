import { load } from "@bls/auto";

export async function GET() {
  const simd = await load({ backend: "simd" }).catch(({ code }) => code);
  return Response.json({ name: (await load()).backend.name, simd });
}
