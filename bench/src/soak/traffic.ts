import { deepStrictEqual } from "node:assert";
import { randomBytes, randomInt } from "node:crypto";
import { type Bls, type GroupName, type Input, type Point, SecretKey, type SignatureSet } from "@bls/api";
import type { Pool } from "@bls/pool";

const SIGNERS = 8;
const MESSAGE_LENGTHS = [0, 32, 32, 32, 32, 200, 2000, 2 ** 19];
const CALLS_A_BURST = 24;
const MOST_SETS_A_CALL = 16;
const ABORTED = new Error("aborted by the soak");

interface Signed {
  readonly publicKey: Point;
  readonly message: Uint8Array;
  readonly signature: Point;
}

const pick = <T>(list: readonly T[]): T => list[randomInt(list.length)] as T;
const oneIn = (count: number): boolean => randomInt(count) === 0;
const inAnyForm = (point: Point): Input<GroupName> => pick([point, point.toBytes(), point.toHex()]);

/** Random calls whose right outcomes are known from how they were made. */
export class Traffic {
  readonly counts = { valid: 0, invalid: 0, aborted: 0, refused: 0 };
  readonly #signed: readonly Signed[];

  constructor(bls: Bls) {
    const messages = MESSAGE_LENGTHS.map((length) => randomBytes(length));
    this.#signed = Array.from({ length: SIGNERS }, () => bls.minPk.pop.signer(SecretKey.random())).flatMap(
      ({ publicKey, sign }) => messages.map((message) => ({ publicKey, message, signature: sign(message) })),
    );
  }

  /** Makes a burst of calls at once. Rejects if one has the wrong outcome. */
  async send(pool: Pool): Promise<void> {
    const calls = Array.from({ length: CALLS_A_BURST }, () => this.#call(pool));
    await Promise.all([...calls, this.#refusedCall(pool)]);
  }

  #set(valid: boolean): SignatureSet {
    const own = pick(this.#signed);
    const set = { ...own, publicKey: inAnyForm(own.publicKey), signature: inAnyForm(own.signature) };
    if (valid) return set;
    const other = pick(this.#signed.filter((each) => each !== own));
    return pick<SignatureSet>([
      { ...set, signature: inAnyForm(other.signature) },
      { ...set, message: randomBytes(33) },
      { ...set, signature: randomBytes(96) },
      { ...set, publicKey: "zz".repeat(48) },
      { ...set, publicKey: randomBytes(47) },
    ]);
  }

  async #call(pool: Pool): Promise<void> {
    const length = oneIn(2) ? 1 : 1 + randomInt(MOST_SETS_A_CALL);
    const validity = Array.from({ length }, () => !oneIn(12));
    const sets = validity.map((valid) => this.#set(valid));
    const { publicKey, message, signature } = sets[0] as SignatureSet;
    const controller = new AbortController();
    const answer =
      length === 1
        ? pool.verifyAsync(publicKey, message, signature, controller).then((valid) => (valid ? [] : [0]))
        : pool.findInvalidAsync(sets, controller);
    if (oneIn(6)) setTimeout(() => controller.abort(ABORTED), randomInt(50));
    const outcome = await answer.catch((error: unknown) => error);
    // The timer cannot run between the answer and this line, so a signal that has fired came first.
    const invalid = [...validity.keys()].filter((i) => !validity[i]);
    deepStrictEqual(outcome, controller.signal.aborted ? ABORTED : invalid);
    if (controller.signal.aborted) {
      this.counts.aborted++;
    } else {
      this.counts.valid += length - invalid.length;
      this.counts.invalid += invalid.length;
    }
  }

  async #refusedCall(pool: Pool): Promise<void> {
    const sets = [this.#set(true), { ...this.#set(true), message: "text" as never }];
    deepStrictEqual(await pool.findInvalidAsync(sets).catch(({ code }) => code), "BAD_ARGUMENT");
    this.counts.refused++;
  }
}
