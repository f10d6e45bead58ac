import { bls12_381 } from "@noble/curves/bls12-381.js";

const { Fr } = bls12_381.fields;

/** Gauss-Jordan elimination modulo r. Each row holds its coefficients, then its right-hand side. */
export function solve(rows: bigint[][]): bigint[] {
  const entry = (row: bigint[], column: number): bigint => row[column] as bigint;
  let solved: bigint[][] = [];
  let rest = rows;
  for (let column = 0; column < rows.length; column++) {
    const found = rest.find((row) => entry(row, column) !== 0n);
    if (!found) throw new Error("the equations are not independent");
    const inverse = Fr.inv(entry(found, column));
    const pivot = found.map((value) => Fr.mul(value, inverse));
    const eliminate = (row: bigint[]): bigint[] =>
      row.map((value, i) => (i < column ? value : Fr.create(value - entry(row, column) * entry(pivot, i))));
    solved = [...solved.map(eliminate), pivot];
    rest = rest.filter((row) => row !== found).map(eliminate);
  }
  return solved.map((row) => entry(row, rows.length));
}
