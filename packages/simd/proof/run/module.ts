// A compiled program, split into its functions, globals, types and source positions.
import { type Layout, Reader } from "./reader.js";
import { Unproved } from "./terms.js";
import type { Type } from "./types.js";

export interface SourceFunction {
  /** As C++ would write it. */
  readonly name: string;
  /** From the opening bracket of the parameters. */
  readonly parameters: string;
  readonly lines: readonly string[];
}

const table = (text: string, pattern: RegExp): Map<string, string> =>
  new Map([...text.matchAll(pattern)].map(([, key, value]) => [key as string, value as string]));

export class Module implements Layout {
  readonly pointerBits: number;
  readonly functions = new Map<string, SourceFunction>();
  /** A global that can change is left out, so that no proof can rest on its first value. */
  readonly constants: ReadonlyMap<string, string>;
  readonly #types: ReadonlyMap<string, string>;
  readonly #metadata: ReadonlyMap<string, string>;

  constructor(text: string, demangle: (symbols: string[]) => string[]) {
    this.pointerBits = /^target triple = "wasm32/m.test(text) ? 32 : 64;
    this.constants = table(text, /^(@\S+) = [a-z_ ]*\bconstant (.*?)(, comdat|, align|$)/gm);
    this.#types = table(text, /^(%"[^"]*"|%\S+) = type (.*)/gm);
    this.#metadata = table(text, /^(!\d+) = (.*)/gm);
    const definitions = [
      ...text.matchAll(/^define [^@]*(@"[^"]*"|@[^(]*)(\(.*\))[^()\n]*\{\n((?:.*\n)*?)\}$/gm),
    ];
    const names = demangle(definitions.map(([, symbol = ""]) => symbol.replace(/[@"]/g, "")));
    for (const [i, [, symbol = "", parameters = "", body = ""]] of definitions.entries())
      this.functions.set(symbol, {
        name: names[i] as string,
        parameters,
        lines: body
          .replace(/\n(?= {4}| {2}\])/g, " ")
          .split("\n")
          .filter(Boolean),
      });
  }

  typeNamed(name: string): Type {
    const definition = this.#types.get(name);
    if (!definition) throw new Unproved(`there is no type ${name}`);
    return new Reader(definition, this).type();
  }

  /** The file, line and column that an instruction was compiled from. */
  positionOf(instruction: string): string | undefined {
    const follow = (text: string | undefined, key: string): string | undefined =>
      this.#metadata.get(text?.match(`${key} (!\\d+)`)?.[1] ?? "");
    const location = follow(instruction, "!dbg");
    const file = follow(follow(location, "scope:"), "file:")?.match(/filename: "(.*?)"/)?.[1];
    const [, line, column] = location?.match(/line: ([1-9]\d*), column: (\d+)/) ?? [];
    return file && line && `${file}:${line}:${column}`;
  }
}
