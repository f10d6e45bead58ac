import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { isBytes, utf8ToBytes } from "../base/bytes.js";
import { BlsError } from "../base/errors.js";
import type { Dst, GroupName } from "../types.js";
import { checkBytes, wrongType } from "./arguments.js";

/** A ciphersuite's tag (draft-06, 4.1). */
export function standardDst(
  purpose: "SIG" | "POP",
  hashGroup: GroupName,
  scheme: "NUL" | "AUG" | "POP",
): string {
  return `BLS_${purpose}_BLS12381${hashGroup}_XMD:SHA-256_SSWU_RO_${scheme}_`;
}

/** The tag as an engine takes it, in a new array. A long one is hashed (RFC 9380, 5.3.3). */
export function dstBytes(dst: Dst): Uint8Array {
  if (typeof dst !== "string" && !isBytes(dst)) throw wrongType("dst", "a string or a Uint8Array", dst);
  const bytes = typeof dst === "string" ? utf8ToBytes(dst) : dst;
  checkBytes(bytes, "dst");
  if (bytes.length === 0) throw new BlsError("BAD_ARGUMENT", "dst must not be empty (RFC 9380, 3.1)");
  const copy = new Uint8Array(bytes);
  return copy.length > 255 ? sha256(concatBytes(utf8ToBytes("H2C-OVERSIZE-DST-"), copy)) : copy;
}

export function copyDst(dst: Dst): Dst {
  return typeof dst === "string" ? dst : new Uint8Array(dst);
}
