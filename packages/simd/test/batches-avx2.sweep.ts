import { describeBatches } from "./batches.js";

describeBatches("avx2");
