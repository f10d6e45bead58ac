import type { CFunction, Instance } from "./instance.js";

const BLS12_381 = 5;
/** MCLBN_COMPILED_TIME_VAR: four words in Fr and six in Fp. */
const LIMB_LAYOUT = 46;
const MAP_TO_RFC_9380 = 5;
/** More stack than each kind of work uses: a sum or an encoding, and a multiplication or one pairing. */
const STACK_BYTES = { shallow: 8192, deep: 65_536 };

export const FP_BYTES = 48;

/** A private mcl instance. Values live in JavaScript, and visit one reused buffer for each call. */
export class Wasm {
  readonly #instance: Instance;
  readonly #stackRestore: CFunction;
  readonly #stackTop: number;
  #heap: Uint8Array;
  #scratch = 0;
  #scratchSize = 0;
  #reserved = 0;

  constructor(instance: Instance) {
    this.#instance = instance;
    this.#stackRestore = this.#find("stackRestore");
    this.#stackTop = this.#find("stackSave")();
    this.#heap = new Uint8Array(instance.memory.buffer);
    succeed(this.fn("_init")(BLS12_381, LIMB_LAYOUT), "init");
    succeed(this.fn("_setMapToMode")(MAP_TO_RFC_9380), "setMapToMode");
    this.fn("_setETHserialization")(1);
    // `@bls/api` asks for subgroup checks separately.
    this.fn("_verifyOrderG1")(0);
    this.fn("_verifyOrderG2")(0);
  }

  #find(name: string): CFunction {
    const found = this.#instance.find(name);
    if (!found) throw new Error(`mcl has no function ${name}`);
    return found;
  }

  /** The C function `mclBn<name>`. */
  fn(name: string): CFunction {
    return this.#find(`mclBn${name}`);
  }

  /** Growing the memory detaches every view of it, so never keep this across a call. */
  get heap(): Uint8Array {
    if (this.#heap.length === 0) this.#heap = new Uint8Array(this.#instance.memory.buffer);
    return this.#heap;
  }

  /** Starts an operation: gives `size` bytes that are its own until the next one starts. */
  reserve(size: number): number {
    // A trap leaves the stack pointer where it was.
    this.#stackRestore(this.#stackTop);
    if (size > this.#scratchSize) {
      if (this.#scratch !== 0) this.#find("free")(this.#scratch);
      // Powers of two, because the memory never shrinks and each move may leave a hole.
      const capacity = 2 ** Math.ceil(Math.log2(size));
      this.#scratch = this.#scratchSize = 0;
      this.#scratch = this.#find("malloc")(capacity);
      if (this.#scratch === 0) throw new Error(`mcl could not allocate ${capacity} bytes`);
      this.#scratchSize = capacity;
    }
    this.#reserved = size;
    return this.#scratch;
  }

  write(pointer: number, bytes: Uint8Array): void {
    this.heap.set(bytes, pointer);
  }

  read(pointer: number, length: number): Uint8Array {
    return this.heap.slice(pointer, pointer + length);
  }

  /** Ends an operation that may have held a secret: zeroes the bytes that it reserved, and its stack. */
  wipe(stack: keyof typeof STACK_BYTES): void {
    this.heap.fill(0, this.#scratch, this.#scratch + this.#reserved);
    this.heap.fill(0, this.#stackTop - STACK_BYTES[stack], this.#stackTop);
  }
}

export function succeed(status: number, operation: string): void {
  if (status !== 0) throw new Error(`mcl failed in ${operation} (status ${status})`);
}
