// Our packages share `@bls/api/internal`, so they are pinned to each other exactly. A peer is pinned only
// as it is packed: with an exact peer in the source, changesets would make every release a major one.
function beforePacking(manifest) {
  for (const name of Object.keys(manifest.peerDependencies ?? {})) {
    if (name.startsWith("@bls/")) manifest.peerDependencies[name] = manifest.version;
  }
  return manifest;
}

module.exports = { hooks: { beforePacking } };
