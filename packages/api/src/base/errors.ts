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
}
