// LLVM's types, as they lie in memory. Every value is handled as a flat list of scalars.
import type { Scalar } from "./terms.js";

export interface Type {
  readonly size: number;
  readonly align: number;
  /** Set for an integer, a double or a pointer. */
  readonly scalar?: Scalar & { readonly isPointer?: boolean };
  /** Set for an array or a vector. */
  readonly item?: Type;
  readonly members: readonly (readonly [offset: number, type: Type])[];
}

const roundUp = (size: number, align: number): number => Math.ceil(size / align) * align;

export function scalarType(scalar: NonNullable<Type["scalar"]>): Type {
  const size = Math.ceil(scalar.bits / 8);
  return { size, align: size, scalar, members: [] };
}

export function listType(count: number, item: Type, isVector: boolean): Type {
  const members = Array.from({ length: count }, (_, i) => [i * item.size, item] as const);
  return { size: count * item.size, align: isVector ? count * item.size : item.align, item, members };
}

export function structType(fields: readonly Type[], isPacked: boolean): Type {
  const align = isPacked ? 1 : Math.max(1, ...fields.map((field) => field.align));
  let end = 0;
  const members = fields.map((field) => {
    const offset = isPacked ? end : roundUp(end, field.align);
    end = offset + field.size;
    return [offset, field] as const;
  });
  return { size: roundUp(end, align), align, members };
}

export function scalarsOf(type: Type, start = 0): (readonly [offset: number, scalar: Scalar])[] {
  if (type.scalar) return [[start, type.scalar]];
  return type.members.flatMap(([offset, member]) => scalarsOf(member, start + offset));
}

/** The type of each lane of a vector, or of a lone scalar. */
export const laneOf = (type: Type): NonNullable<Type["scalar"]> => (type.item ?? type).scalar as Scalar;
