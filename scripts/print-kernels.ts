// Prints the kernels that this processor can run, in the form of BLS_REQUIRE_KERNELS.
import { kernelsOfProcessor } from "./kernels.js";

console.log(kernelsOfProcessor().join(","));
