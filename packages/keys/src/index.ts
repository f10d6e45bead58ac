export { SecretKey } from "@bls/api";
export { deriveChiaKey, deriveChiaPublicKey } from "./chia.js";
export { deriveChildKey, deriveKey, deriveMasterKey } from "./derive.js";
export { BlsError } from "./errors.js";
export { type ImportedKeys, type ImportOptions, importKeys } from "./import/import-keys.js";
export {
  type DecryptOptions,
  decryptKeystore,
  type EncryptOptions,
  encryptKeystore,
  type Keystore,
  type KeystoreModule,
} from "./keystore.js";
export {
  deriveKeyFromMnemonic,
  generateMnemonic,
  type MnemonicOptions,
  seedFromMnemonic,
} from "./mnemonic.js";
export { decryptShare, encryptShare, type ShareKeystore } from "./share-keystore.js";
