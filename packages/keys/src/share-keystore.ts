// A threshold share in an EIP-2335 keystore, marked so that it cannot pass for a whole key.
import type { GroupName, Input, SecretKey } from "@bls/api";
import { checkObject } from "@bls/api/internal";
import { bytesToHex } from "@noble/hashes/utils.js";
import { BlsError } from "./errors.js";
import {
  type DecryptOptions,
  type EncryptOptions,
  encryptKeystore,
  type Keystore,
  openKeystore,
} from "./keystore.js";
import { pubkeyField, takeBackend } from "./keystore-pubkey.js";
import { damaged, fieldsOf, readKeystore } from "./keystore-reader.js";

export interface ShareKeystore extends Keystore {
  thresholdShare: { version: 1; index: number; groupPubkey: string };
}

/** `publicKey` is the share's own, and `groupPublicKey` is that of the whole key. */
export async function encryptShare(
  share: { readonly index: number; readonly secretKey: SecretKey },
  password: string,
  options: Pick<EncryptOptions, "publicKey" | "kdf"> & { readonly groupPublicKey: Input<GroupName> },
): Promise<ShareKeystore> {
  checkObject(share, "share");
  checkObject(options, "options");
  const { index, secretKey } = share;
  const { publicKey, groupPublicKey, kdf } = options;
  if (!Number.isSafeInteger(index) || index < 1)
    throw new BlsError("BAD_ARGUMENT", "a share's index must be a whole number, 1 or more");
  const groupPubkey = pubkeyField(groupPublicKey, "groupPublicKey");
  // Other tools show the description, and know nothing of the mark.
  const description = `Not a whole key: threshold share ${index} of 0x${groupPubkey}`;
  const keystore = await encryptKeystore(secretKey, password, { publicKey, kdf, description });
  return { ...keystore, thresholdShare: { version: 1, index, groupPubkey } };
}

/** The password does not protect `index` or `groupPublicKey` from change: `verifyShare` checks them. */
export async function decryptShare(
  keystore: string | object,
  password: string,
  options: DecryptOptions = {},
): Promise<{ index: number; secretKey: SecretKey; groupPublicKey: string }> {
  const bls = takeBackend(options);
  const fields = fieldsOf(keystore);
  const content = readKeystore(fields);
  if (fields.get("thresholdShare") === undefined)
    throw new BlsError("BAD_KEYSTORE", "the keystore is not marked as a share: it may hold a whole key");
  if (fields.get("thresholdShare.version") !== 1)
    throw damaged("thresholdShare.version is not 1, so a later release may be needed");
  const index = fields.count("thresholdShare.index", 1);
  const groupPublicKey = bytesToHex(fields.bytes("thresholdShare.groupPubkey", 48, 96));
  return { index, groupPublicKey, secretKey: await openKeystore(content, password, bls) };
}
