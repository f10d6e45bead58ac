import * as auto from "@bls/auto";
import * as conformance from "@bls/conformance";
import { checkBackends } from "../checks.js";

export default {
  async test() {
    console.log("RESULT", JSON.stringify(await checkBackends({ auto, conformance })));
  },
};
