// Reads the types and operands in one line of LLVM's text. Whatever it does not know is an error.
import { DOUBLE, fromDouble, type Term, UNDEFINED, Unproved } from "./terms.js";
import { listType, scalarsOf, scalarType, structType, type Type } from "./types.js";

/** A call in progress: its registers, and the way to a global's address. */
export interface Frame {
  readonly registers: Map<string, readonly Term[]>;
  addressOf(global: string): number;
}

export type Operand = (frame: Frame) => readonly Term[];

export interface Layout {
  readonly pointerBits: number;
  typeNamed(name: string): Type;
}

/** Hints for the optimiser, which say nothing of what an instruction computes. */
const HINTS =
  /, !.*| #\d+|,? align \d+|\b(dereferenceable|sret)\((%"[^"]*"|[^)]*)\)|\b(noundef|nonnull|noalias|signext|zeroext|immarg|inbounds|writable|dead_on_unwind|returned)\b/g;

export function addressIn(terms: readonly Term[]): number {
  if (typeof terms[0] !== "bigint") throw new Unproved("an address or a length depends on the data");
  return Number(terms[0]);
}

export class Reader {
  readonly #tokens: string[];
  readonly #layout: Layout;

  constructor(line: string, layout: Layout) {
    this.#tokens = (line.replace(HINTS, "").match(/[%@]?"[^"]*"|<\{|\}>|[-+\w.$%@]+|\S/g) ?? []).reverse();
    this.#layout = layout;
  }

  get peek(): string | undefined {
    return this.#tokens.at(-1);
  }

  next(): string {
    return this.#tokens.pop() ?? this.fail();
  }

  fail(token = this.peek): never {
    throw new Unproved(`the prover does not know LLVM's "${token}"`);
  }

  skip(token: string): boolean {
    return this.peek === token && Boolean(this.next());
  }

  expect(token: string): this {
    return this.skip(token) ? this : this.fail();
  }

  /** Items with commas between them, up to `end` or the end of the line. */
  list<T>(item: () => T, end?: string): T[] {
    const items: T[] = [];
    if (this.peek !== end) {
      do items.push(item());
      while (this.skip(","));
    }
    if (this.#tokens.pop() !== end) this.fail();
    return items;
  }

  type(): Type {
    const token = this.next();
    if (token === "void") return structType([], true);
    if (token === "ptr") return scalarType({ bits: this.#layout.pointerBits, isPointer: true });
    if (token === "double") return scalarType(DOUBLE);
    if (/^i(1|8|16|32|64)$/.test(token)) return scalarType({ bits: Number(token.slice(1)) });
    if (token === "{")
      return structType(
        this.list(() => this.type(), "}"),
        false,
      );
    if (token === "<{")
      return structType(
        this.list(() => this.type(), "}>"),
        true,
      );
    if (token.startsWith("%")) return this.#layout.typeNamed(token);
    if (token !== "[" && token !== "<") this.fail(token);
    const type = listType(Number(this.next()), this.expect("x").type(), token === "<");
    this.expect(token === "<" ? ">" : "]");
    return type;
  }

  typed(): [Type, Operand] {
    const type = this.type();
    return [type, this.operand(type)];
  }

  operand(type: Type): Operand {
    const token = this.next();
    const constant =
      (terms: readonly Term[]): Operand =>
      () =>
        terms;
    const end = { "<": ">", "[": "]", "{": "}", "<{": "}>" }[token];
    if (end) {
      const parts = this.list(() => this.typed()[1], end);
      return (frame) => parts.flatMap((part) => part(frame));
    }
    if (token.startsWith("%")) return ({ registers }) => registers.get(token) as readonly Term[];
    if (token.startsWith("@")) return (frame) => [BigInt(frame.addressOf(token))];
    if (token === "getelementptr") return this.expect("(").elementPointer(")");
    if (token === "undef" || token === "poison") return constant(scalarsOf(type).map(() => UNDEFINED));
    if (["zeroinitializer", "null", "false"].includes(token)) return constant(scalarsOf(type).map(() => 0n));
    if (token === "true") return constant([1n]);
    if (!type.scalar || !/^-?\d/.test(token)) this.fail(token);
    // A double in hex is its bits.
    if (type.scalar.isFloat && !token.startsWith("0x")) return constant([fromDouble(Number(token))]);
    return constant([BigInt.asUintN(type.scalar.bits, BigInt(token))]);
  }

  /** The rest of a `getelementptr`. Its first index counts whole objects. */
  elementPointer(end?: string): Operand {
    const outermost: Type = { size: 0, align: 1, item: this.type(), members: [] };
    const [, base] = this.expect(",").typed();
    const indices = this.expect(",").list(() => this.typed(), end);
    return (frame) => {
      let [address, type] = [addressIn(base(frame)), outermost];
      for (const [{ size }, operand] of indices) {
        const [bits] = operand(frame);
        const index = typeof bits === "bigint" ? Number(BigInt.asIntN(8 * size, bits)) : addressIn([]);
        const [offset, member] = type.item
          ? [index * type.item.size, type.item]
          : (type.members[index] ?? this.fail());
        address += offset;
        type = member;
      }
      return [BigInt(address)];
    };
  }
}
