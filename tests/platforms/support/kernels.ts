import { KERNELS, kernelsOfProcessor, requiredKernels } from "../../../scripts/kernels.js";

const expected = [...kernelsOfProcessor(), ...requiredKernels()];

/** The kernels that must pass where addons load, fastest first. */
export const KERNELS_HERE = KERNELS.filter((name) => expected.includes(name));
