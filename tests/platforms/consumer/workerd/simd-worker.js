import * as auto from "@bls/auto";
import * as conformance from "@bls/conformance";
import * as simd from "@bls/simd";
import { checkKernels } from "../checks.js";

export default {
  async test() {
    console.log("RESULT", JSON.stringify(await checkKernels({ auto, conformance, simd })));
  },
};
