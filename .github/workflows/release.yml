name: Release

on:
  workflow_run:
    workflows: [Checks]
    types: [completed]
    branches: [main]

concurrency: release

jobs:
  release:
    # Only a push to this repository's main, and never a fork's branch of that name.
    if: github.event.workflow_run.conclusion == 'success' && github.event.workflow_run.event == 'push'
    # Publishing runs every kernel, so it fails on a runner without AVX-512 IFMA: name one that has it.
    runs-on: ${{ vars.RELEASE_RUNNER || 'ubuntu-24.04' }}
    permissions:
      contents: write
      pull-requests: write
      id-token: write # for provenance
    steps:
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.workflow_run.head_sha }}
          fetch-depth: 0
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      # Clang builds the addons for Linux and Windows, and Wine tests those for Windows.
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends clang-19 lld-19 wine wine64
      - run: pnpm install --frozen-lockfile
      # Opens a pull request with the version bumps. Once that is merged, it packs, tests
      # the tarballs and publishes them.
      - uses: changesets/action@v1
        with:
          version: pnpm version-packages
          publish: bash .github/publish.sh
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
          NPM_CONFIG_PROVENANCE: "true"
