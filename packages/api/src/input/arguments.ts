import { isBytes } from "../base/bytes.js";
import { LIMITS } from "../base/constants.js";
import { BlsError } from "../base/errors.js";
import type { Encoded, Format } from "../types.js";

/** Names the type and never the value, which may be secret. */
export function wrongType(subject: string, wanted: string, value: unknown): BlsError {
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return new BlsError("BAD_ARGUMENT", `${subject} must be ${wanted}, got ${type}`);
}

function checkLimit(subject: string, count: number, limit: number, unit: string): void {
  if (count > limit)
    throw new BlsError("TOO_LARGE", `${subject}: ${count} ${unit} is past the limit of ${limit}`);
}

export function checkBytes(value: unknown, subject: string): asserts value is Uint8Array {
  if (!isBytes(value)) {
    const hint = typeof value === "string" ? " (encode text with TextEncoder, or decode hex first)" : "";
    throw wrongType(subject, `a Uint8Array${hint}`, value);
  }
  checkLimit(subject, value.length, LIMITS.messageBytes, "bytes");
}

export function checkList(value: unknown, subject: string): void {
  if (!Array.isArray(value)) throw wrongType(subject, "an array", value);
  checkLimit(subject, value.length, LIMITS.listLength, "items");
}

export function checkMessages(messages: readonly Uint8Array[]): void {
  checkList(messages, "messages");
  let total = 0;
  for (const message of messages) {
    checkBytes(message, "message");
    total += message.length;
  }
  checkLimit("messages", total, LIMITS.totalMessageBytes, "bytes in all");
}

export function checkEncoded(value: unknown, subject: string): asserts value is Encoded {
  if (typeof value !== "string" && !isBytes(value))
    throw wrongType(subject, "a Uint8Array or a hex string", value);
}

export function checkFormat(format: unknown): asserts format is Format {
  if (format !== "compressed" && format !== "uncompressed") {
    throw new BlsError("BAD_ARGUMENT", 'format must be "compressed" or "uncompressed"');
  }
}

/** Refuses an array too: a salt passed in place of `{ salt }` must not be ignored. */
export function checkObject(value: unknown, subject: string): void {
  if (typeof value !== "object" || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) {
    throw wrongType(subject, "an object", value);
  }
}
