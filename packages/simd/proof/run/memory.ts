// Memory in which each byte is a constant, a byte of a node, or not written yet.
import { BYTE, type Node, node, type Scalar, type Term, UNDEFINED, Unproved } from "./terms.js";

/** Where the three kinds of object start. */
export const ZONES = { globals: 64, arguments: 1 << 16, stack: 1 << 18 } as const;
const SIZE = 1 << 20;
const GAP = 64;

// A tag that is none of these is 8 times a node's number, plus the place of the byte in it.
const NO_OBJECT = 0;
const UNWRITTEN = -2;
const CONSTANT = -1;

export class Memory {
  readonly #bytes = new Uint8Array(SIZE);
  readonly #view = new DataView(this.#bytes.buffer);
  readonly #tags = new Int32Array(SIZE);
  readonly #nodes: Node[] = [UNDEFINED];
  readonly #numbers = new Map<Node, number>();
  readonly tops: Record<keyof typeof ZONES, number> = { ...ZONES };
  /** Hears of each write outside the stack, before it happens. */
  onWrite: (address: number) => void = () => {};

  allocate(zone: keyof typeof ZONES, size: number): number {
    const address = this.tops[zone];
    this.tops[zone] += Math.ceil(size / GAP + 1) * GAP;
    if (this.tops[zone] > { globals: ZONES.arguments, arguments: ZONES.stack, stack: SIZE }[zone])
      throw new Unproved(`there is no more room for ${zone}`);
    this.forget(address, size);
    return address;
  }

  releaseStack(top: number): void {
    this.#tags.fill(NO_OBJECT, top, this.tops.stack);
    this.tops.stack = top;
  }

  forget(address: number, size: number): void {
    this.#tags.fill(UNWRITTEN, address, address + size);
  }

  #check(address: number, size: number, isWrite = false): void {
    for (let at = address; at < address + size; at++) {
      if ((this.#tags[at] ?? NO_OBJECT) === NO_OBJECT) throw new Unproved("it reaches outside an object");
    }
    if (isWrite && address < ZONES.stack) this.onWrite(address);
  }

  copy(to: number, from: number, size: number): void {
    this.#check(from, size);
    this.#check(to, size, true);
    this.#bytes.copyWithin(to, from, from + size);
    this.#tags.copyWithin(to, from, from + size);
  }

  #tagOf(term: Node): number {
    if (!this.#numbers.has(term)) this.#numbers.set(term, this.#nodes.push(term) - 1);
    return 8 * (this.#numbers.get(term) as number);
  }

  store(address: number, type: Scalar, term: Term): void {
    const size = Math.ceil(type.bits / 8);
    this.#check(address, size, true);
    if (typeof term === "bigint") {
      if (size === 8) this.#view.setBigUint64(address, term, true);
      else for (let i = 0; i < size; i++) this.#bytes[address + i] = Number((term >> BigInt(8 * i)) & 255n);
      this.#tags.fill(CONSTANT, address, address + size);
    } else if (term === UNDEFINED) {
      this.forget(address, size);
    } else if (term.op === "concat") {
      for (const [i, byte] of term.args.entries()) this.store(address + i, BYTE, byte);
    } else {
      const first =
        term.op === "byte" ? this.#tagOf(term.args[0] as Node) + Number(term.args[1]) : this.#tagOf(term);
      for (let i = 0; i < size; i++) this.#tags[address + i] = first + i;
    }
  }

  /** What was stored, if it is read back whole. Otherwise its bytes, lowest first. */
  load(address: number, type: Scalar): Term {
    const size = Math.ceil(type.bits / 8);
    this.#check(address, size);
    const first = this.#tags[address] as number;
    let isOnePiece = true;
    for (let i = 1; i < size; i++) isOnePiece &&= this.#tags[address + i] === (first < 0 ? first : first + i);
    if (isOnePiece && first === UNWRITTEN) return UNDEFINED;
    if (isOnePiece && first === CONSTANT)
      return BigInt.asUintN(type.bits, this.#view.getBigUint64(address, true));
    const whole = this.#nodes[first >> 3] as Node;
    if (isOnePiece && first % 8 === 0 && whole.type.bits === type.bits) return whole;
    if (size === 1) return node("byte", BYTE, [whole, BigInt(first % 8)]);
    const bytes = Array.from({ length: size }, (_, i) => this.load(address + i, BYTE));
    return node("concat", { bits: type.bits }, bytes, BYTE);
  }
}
