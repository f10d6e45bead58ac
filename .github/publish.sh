#!/usr/bin/env bash
set -euo pipefail

# npm accepts provenance only from the repository that a package's manifest names.
pnpm --filter '@bls/*' exec npm pkg set repository.type=git \
  "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
pnpm release
