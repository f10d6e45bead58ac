// A file of another kind is a usage error, and never "invalid".

export type FileKind = "deposits" | "beacons" | "keystore";

/** Field names in lower case, with nothing between their words. */
const MARKS: [FileKind, string[], string][] = [
  ["deposits", ["withdrawalcredentials"], "is an Ethereum deposit file: check it with `bls deposits`"],
  ["beacons", ["round", "signature"], "holds drand beacons: check them with `bls drand --chain NAME`"],
  [
    "keystore",
    ["crypto", "version"],
    "is a keystore, which holds no signatures: see `bls pubkey` and `bls sign`",
  ],
];

export function plainName(name: string): string {
  return name
    .slice(0, 64)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}

/** What a record with these fields is, and advice that follows "the file". */
export function kindOf(names: readonly string[]): { kind: FileKind; advice: string } | undefined {
  const plain = names.map(plainName);
  const mark = MARKS.find(([, needed]) => needed.every((name) => plain.includes(name)));
  return mark && { kind: mark[0], advice: mark[2] };
}
