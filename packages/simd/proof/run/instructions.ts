// What each of LLVM's instructions does.
import { type Memory, ZONES } from "./memory.js";
import { addressIn, type Frame, type Operand, type Reader } from "./reader.js";
import { BOOLEAN, compute, type Term, UNDEFINED, Unproved } from "./terms.js";
import { laneOf, scalarsOf, type Type } from "./types.js";

export type Values = readonly Term[];

export interface Context extends Frame {
  readonly memory: Memory;
  /** The label of the block that ran before this one. */
  previous: string;
  call(symbol: string, args: readonly Values[]): Values;
  decide(condition: Term): boolean;
}

/** Gives the value for its register, the label to go to, or what its function returns. */
export type Step = (context: Context) => Values | string | { readonly returns: Values };

const BINARY = "add sub mul udiv sdiv urem srem and or xor shl lshr ashr fadd fsub fmul".split(" ");
const CASTS = "trunc zext sext sitofp fptosi".split(" ");

export function store(
  memory: Memory,
  address: number,
  scalars: ReturnType<typeof scalarsOf>,
  values: Values,
): void {
  for (const [i, [offset, scalar]] of scalars.entries())
    memory.store(address + offset, scalar, values[i] as Term);
}

function laneByLane(op: string, type: Type, argType: Type, operands: readonly Operand[]): Step {
  const [lane, argLane] = [laneOf(type), laneOf(argType)];
  return (context) => {
    const args = operands.map((operand) => operand(context));
    // One condition may select for all lanes.
    const argsOf = (i: number): Term[] => args.map((arg) => (arg[i] ?? arg[0]) as Term);
    return (args.at(-1) as Values).map((_, i) => compute(op, lane, argsOf(i), argLane));
  };
}

function readBinary(op: string, reader: Reader): Step {
  reader.skip("nuw");
  const mustNotWrap = reader.skip("nsw");
  if (mustNotWrap && !["add", "sub", "mul"].includes(op)) reader.fail("nsw");
  const [type, a] = reader.typed();
  // With "nsw" the compiler may assume that there is no signed overflow, so that has to be proved.
  return laneByLane(mustNotWrap ? `${op} nsw` : op, type, type, [a, reader.expect(",").operand(type)]);
}

function readComparison(op: string, reader: Reader): Step {
  const predicate = (op === "fcmp" ? "f" : "") + reader.next();
  const [type, a] = reader.typed();
  const b = reader.expect(",").operand(type);
  const step = laneByLane(predicate, { size: 1, align: 1, scalar: BOOLEAN, members: [] }, type, [a, b]);
  if (!type.scalar?.isPointer) return step;
  const isArgument = (address: number): boolean => address >= ZONES.arguments && address < ZONES.stack;
  return (context) => {
    // A proof on separate operands then holds for operands that are one object.
    if ([a, b].every((each) => isArgument(addressIn(each(context)))))
      throw new Unproved("it compares its operands' addresses");
    return step(context);
  };
}

function readCall(reader: Reader): Step {
  reader.type();
  if (reader.skip("asm")) {
    reader.skip("sideeffect");
    // Empty assembly only steers the optimiser. It gives back its operand, if it has one.
    if (!/^"(=r,0|~\{memory\})(,~\{\w+\})*"$/.test(reader.expect('""').expect(",").peek ?? "")) reader.fail();
  }
  const symbol = reader.next();
  const args = reader.expect("(").list((): Operand => {
    const type = reader.type();
    const copied = reader.skip("byval")
      ? (reader.expect("(").list(() => reader.type(), ")")[0] as Type)
      : undefined;
    const operand = reader.operand(type);
    if (!copied) return operand;
    return (frame) => {
      const { memory } = frame as Context;
      const copy = memory.allocate("stack", copied.size);
      memory.copy(copy, addressIn(operand(frame)), copied.size);
      return [BigInt(copy)];
    };
  }, ")");
  if (symbol.startsWith('"')) return (context) => args[0]?.(context) ?? [];
  return (context) =>
    context.call(
      symbol,
      args.map((arg) => arg(context)),
    );
}

function readControl(op: string, reader: Reader): Step {
  const label = (): string => reader.expect("label").next();
  if (op === "ret") {
    const value = reader.skip("void") ? undefined : reader.typed()[1];
    return (context) => ({ returns: value?.(context) ?? [] });
  }
  if (reader.peek === "label") {
    const target = label();
    return () => target;
  }
  const [, condition] = reader.typed();
  if (op === "switch") {
    reader.expect(",");
    const otherwise = label();
    const cases: [Operand, string][] = [];
    for (reader.expect("["); !reader.skip("]"); )
      cases.push([reader.typed()[1], reader.expect(",") && label()]);
    return (context) =>
      cases.find(([value]) => addressIn(value(context)) === addressIn(condition(context)))?.[1] ?? otherwise;
  }
  const [ifTrue, ifFalse] = reader.expect(",").list(label) as [string, string];
  return (context) => (context.decide(condition(context)[0] as Term) ? ifTrue : ifFalse);
}

function readPhi(reader: Reader): Step {
  const type = reader.type();
  const sources = new Map(
    reader.list(() => {
      const [value, label] = [reader.expect("[").operand(type), reader.expect(",").next()];
      reader.expect("]");
      return [label, value];
    }),
  );
  return (context) => (sources.get(context.previous) as Operand)(context);
}

function readLanes(op: string, reader: Reader): Step {
  if (op === "extractvalue") {
    const [type, struct] = reader.typed();
    const [index] = reader.expect(",").list(() => Number(reader.next())) as [number];
    if (!type.members.every(([, member]) => member.scalar)) reader.fail(op);
    return (context) => [struct(context)[index] as Term];
  }
  const operands = reader.list(() => reader.typed()[1]);
  return (context) => {
    const [a, b, c] = operands.map((operand) => operand(context)) as [Values, Values, Values];
    if (op === "extractelement") return [a[addressIn(b)] ?? UNDEFINED];
    if (op === "insertelement") return a.with(addressIn(c), b[0] as Term);
    const both = [...a, ...b];
    return c.map((index) => both[Number(index)] ?? UNDEFINED);
  };
}

function readMemory(op: string, reader: Reader): Step {
  const type = reader.type();
  if (op === "alloca")
    return reader.peek ? reader.fail() : ({ memory }) => [BigInt(memory.allocate("stack", type.size))];
  const scalars = scalarsOf(type);
  if (op === "load") {
    const [, pointer] = reader.expect(",").typed();
    return (context) => {
      const address = addressIn(pointer(context));
      return scalars.map(([offset, scalar]) => context.memory.load(address + offset, scalar));
    };
  }
  const value = reader.operand(type);
  if (op === "store") {
    const [, pointer] = reader.expect(",").typed();
    return (context) => {
      store(context.memory, addressIn(pointer(context)), scalars, value(context));
      return [];
    };
  }
  const target = scalarsOf(reader.expect("to").type());
  if ([...scalars, ...target].some(([, { bits }]) => bits < 8)) reader.fail(op);
  // A bitcast is a store, and a load as the other type.
  return (context) => {
    const address = context.memory.allocate("stack", type.size);
    store(context.memory, address, scalars, value(context));
    return target.map(([offset, scalar]) => context.memory.load(address + offset, scalar));
  };
}

export function readInstruction(reader: Reader): Step {
  const op = reader.next();
  if (BINARY.includes(op)) return readBinary(op, reader);
  if (op === "icmp" || op === "fcmp") return readComparison(op, reader);
  if (op === "call") return readCall(reader);
  if (["br", "switch", "ret"].includes(op)) return readControl(op, reader);
  if (op === "phi") return readPhi(reader);
  if (op === "getelementptr") return reader.elementPointer();
  if (["alloca", "load", "store", "bitcast"].includes(op)) return readMemory(op, reader);
  if (["shufflevector", "insertelement", "extractelement", "extractvalue"].includes(op))
    return readLanes(op, reader);
  if (CASTS.includes(op)) {
    const [argType, value] = reader.typed();
    return laneByLane(op, reader.expect("to").type(), argType, [value]);
  }
  if (op !== "select" && op !== "fneg") reader.fail(op);
  const operands = reader.list(() => reader.typed());
  const [type] = operands.at(-1) as [Type, Operand];
  return laneByLane(
    op,
    type,
    type,
    operands.map(([, operand]) => operand),
  );
}
