export { BlsError } from "@bls/api";

declare module "@bls/api" {
  interface BlsErrorCodes {
    BAD_PATH: true;
    BAD_MNEMONIC: true;
    WRONG_PASSWORD: true;
    BAD_KEYSTORE: true;
    UNSUPPORTED_KDF: true;
  }
}
