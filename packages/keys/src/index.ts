export { SecretKey } from "@bls/api";
export { deriveChildKey, deriveKey, deriveMasterKey } from "./derive.js";
export { BlsError } from "./errors.js";
export {
  type DecryptOptions,
  decryptKeystore,
  type EncryptOptions,
  encryptKeystore,
  type Keystore,
  type KeystoreModule,
} from "./keystore.js";
export { deriveKeyFromMnemonic, type MnemonicOptions, seedFromMnemonic } from "./mnemonic.js";
