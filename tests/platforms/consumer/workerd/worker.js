import * as auto from "@bls/auto";
import * as conformance from "@bls/conformance";
import * as keys from "@bls/keys";
import * as threshold from "@bls/threshold";
import { checkBackends } from "../checks.js";

export default {
  async test() {
    console.log("RESULT", JSON.stringify(await checkBackends({ auto, conformance, keys, threshold })));
  },
};
