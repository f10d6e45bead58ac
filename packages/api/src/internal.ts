// For the other @bls packages, which are released in step with this one. Not a public interface.

export {
  bigIntToBytes,
  bytesToBigInt,
  contentId,
  equalBytes,
  isBytes,
  readEncoded,
  utf8ToBytes,
} from "./base/bytes.js";
export { secureRandom } from "./base/random.js";
export { Rejection } from "./base/rejection.js";
export { checkSets } from "./batch/claims.js";
export { findFailures } from "./batch/search.js";
export { WeightSource, weightScalars } from "./batch/weights.js";
export { checkBytes, checkList, checkObject, wrongType } from "./input/arguments.js";
export { dstBytes } from "./input/dst.js";
export { checkInput, isPoint } from "./values/point.js";
