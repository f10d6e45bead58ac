import * as mcl from "@bls/mcl";
import * as noble from "@bls/noble";
import * as simd from "@bls/simd";
import { check } from "./outcomes.js";

globalThis.checkAll = async () => ({
  simd: await check(simd.load()),
  mcl: await check(mcl.load()),
  noble: await check(noble.load()),
});
