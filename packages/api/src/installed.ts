// Finds the files that a bundle cannot hold: addons, and a worker's script. For the other @bls packages,
// and not a public interface.
export { findDependencies, findInstalled, readDependencyFile, readManifest } from "./installed/find.js";
export { requireFile } from "./installed/host.js";
