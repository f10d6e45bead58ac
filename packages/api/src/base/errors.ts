import { ERROR, hasBrand } from "./brand.js";

/** Every error code. Other packages add theirs by merging into this interface. */
export interface BlsErrorCodes {
  BAD_ARGUMENT: true;
  BAD_LENGTH: true;
  BAD_ENCODING: true;
  NOT_ON_CURVE: true;
  NOT_IN_SUBGROUP: true;
  IDENTITY_KEY: true;
  BAD_SECRET_KEY: true;
  EMPTY_INPUT: true;
  TOO_LARGE: true;
  BACKEND_UNAVAILABLE: true;
}

export type BlsErrorCode = keyof BlsErrorCodes;

/** Branch on `code`, which is stable. The message is for people. */
export class BlsError extends Error {
  override readonly name = "BlsError";
  readonly code: BlsErrorCode;

  constructor(code: BlsErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }

  /** True also for the errors of another installed copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: for a subclass, `instanceof` keeps its usual meaning
    if (this !== BlsError) return Function.prototype[Symbol.hasInstance].call(this, value);
    // biome-ignore-end lint/complexity/noThisInStatic: see above
    return hasBrand(value, ERROR);
  }

  /** @internal */
  get [ERROR](): true {
    return true;
  }
}
