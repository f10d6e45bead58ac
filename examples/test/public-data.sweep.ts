import { describePublicData } from "./public-data.js";

describePublicData(["noble", "mcl"]);
