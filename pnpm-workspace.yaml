packages:
  - packages/*
  - conformance
  - bench
  - examples
  - tests

# Lets `pnpm start` and `pnpm test` work in a fresh clone.
verifyDepsBeforeRun: install

ignoredBuiltDependencies:
  - esbuild

# tlock-js, a peer in the tests and the benchmark, needs this. It uses a package that it does not declare.
packageExtensions:
  drand-client:
    dependencies:
      "@noble/hashes": ^1.4.0

catalog:
  "@chainsafe/blst": 2.2.0
  "@noble/curves": ^2.5.1
  "@noble/hashes": ^2.5.1
  fast-check: ^4.3.0
  # Exact: @bls/mcl loads a file that is not part of mcl-wasm's documented API.
  mcl-wasm: 2.4.1
  ox: ~1.8.3
