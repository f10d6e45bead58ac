import { describePublicData } from "./public-data.js";

describePublicData(["blst"]);
