// `pnpm coverage` names its builds of native/measured.cc in BLS_MEASURED. The tests that it runs then use those.
import { entryFor, loadAddon } from "../scripts/kernels.js";
import { probeEntry } from "./probe.js";

const addons = process.env.BLS_MEASURED && JSON.parse(process.env.BLS_MEASURED);

export const measuredBuildsOr = (usual) => (addons ? Object.keys(addons) : usual());

function measuredEntry(build, firstByte: number) {
  const entry = loadAddon(addons[build]);
  return (request, reply, threads) =>
    entry(Buffer.concat([Uint8Array.of(firstByte), request]), reply, threads);
}

export const kernelEntryOf = async (build) => (addons ? measuredEntry(build, 0) : entryFor(build));
export const probeEntryOf = async (build) => (addons ? measuredEntry(build, 1) : probeEntry(build));
