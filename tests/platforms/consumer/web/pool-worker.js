import "@bls/pool/worker";
