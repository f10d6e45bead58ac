// The little parsing that the rules need. It serves for both C++ and TypeScript.

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Blanks out comments and the insides of strings, so that no rule matches there. Offsets stay the same. */
export function codeOf(source: string): string {
  const blank = (text: string): string => text.replace(/[^\n]/g, " ");
  return source.replace(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`/g, (text) =>
    text.startsWith("/") ? blank(text) : `"${blank(text.slice(2))}"`,
  );
}

/** From `start` up to the first of `stops` outside brackets, or to the bracket that closes around it. */
export function spanFrom(code: string, start: number, ...stops: string[]): Span {
  for (let end = start, depth = 0; end < code.length; end++) {
    if (depth === 0 && stops.some((stop) => code.startsWith(stop, end))) return { start, end };
    if ("([{".includes(code.charAt(end))) depth++;
    if (")]}".includes(code.charAt(end)) && depth-- === 0) return { start, end };
  }
  throw new Error(`nothing ends the expression at: ${code.slice(start, start + 60)}`);
}

/** The operands of `operator` in a condition. It is one operand if a looser operator holds it together. */
export function operandsOf(code: string, condition: Span, operator: "&&" | "||"): Span[] {
  const { start, end } = condition;
  const looser = operator === "&&" ? ["||", " ? ", "??"] : [" ? ", "??"];
  const next = spanFrom(code, start, ` ${operator}`, ";", ",").end;
  if (next >= end || spanFrom(code, start, ...looser, ";", ",").end < end) return [condition];
  const rest = { start: end - code.slice(next + 1 + operator.length, end).trimStart().length, end };
  return [{ start, end: next }, ...operandsOf(code, rest, operator)];
}

/** Where each match of `pattern` ends. */
export const endsOf = (code: string, pattern: RegExp): number[] =>
  [...code.matchAll(pattern)].map((match) => match.index + match[0].length);

/** Each match of `pattern`. One that ends by opening a bracket runs on to where that closes. */
export const matchesOf = (code: string, pattern: RegExp): Span[] =>
  [...code.matchAll(pattern)].map(({ index: start, 0: text }) => {
    const end = start + text.length;
    return { start, end: /[([]$/.test(text) ? spanFrom(code, end).end + 1 : end };
  });
