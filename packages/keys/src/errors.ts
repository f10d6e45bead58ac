export { BlsError } from "@bls/api";

declare module "@bls/api" {
  interface BlsErrorCodes {
    BAD_PATH: true;
    BAD_MNEMONIC: true;
    WRONG_PASSWORD: true;
    BAD_KEYSTORE: true;
    UNSUPPORTED_KDF: true;
    AMBIGUOUS_LANGUAGE: true;
    BAD_KEY_FILE: true;
    KEY_MISMATCH: true;
    KEYSTORE_IS_SHARE: true;
  }
}
