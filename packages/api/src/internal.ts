// For the other @bls packages, which are released in step with this one. Not a public interface.
export { checkBytes, checkList, checkObject, wrongType } from "./arguments.js";
export { checkSets } from "./batch/claims.js";
export { findFailures } from "./batch/search.js";
export { WeightSource, weightScalars } from "./batch/weights.js";
export {
  bigIntToBytes,
  bytesToBigInt,
  contentId,
  equalBytes,
  isBytes,
  readEncoded,
  utf8ToBytes,
} from "./bytes.js";
export { dstBytes } from "./dst.js";
export { checkInput, isPoint } from "./point.js";
export { secureRandom } from "./random.js";
export { Rejection } from "./rejection.js";
