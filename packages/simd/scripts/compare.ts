// The differential run: batches of valid and mutated sets, judged by two backends.
import { type Bls, type Point, type Scheme, SecretKey, type SignatureSet, type Variant } from "@bls/api";
import type { Seeded } from "./seeded.js";

export interface Tally {
  sets: number;
  invalid: number;
  batches: number;
}

interface RawSet {
  publicKey: Uint8Array;
  message: Uint8Array;
  signature: Uint8Array;
}

export type Suite = (bls: Bls) => Scheme;

export const ETHEREUM_SUITE: Suite = (bls) => bls.minPk.pop;
export const OTHER_SUITES: Suite[] = [
  (bls) => bls.minPk.basic,
  (bls) => bls.minPk.aug,
  (bls) => bls.minSig.basic,
  (bls) => bls.minSig.aug,
  (bls) => bls.minSig.pop,
  (bls) => bls.minPk.pop.withDst("d"),
  (bls) => bls.minSig.basic.withDst("long ".repeat(60)),
];

const SIGNERS = 256;

function mutate(set: RawSet, other: RawSet, { Signature }: Variant, random: Seeded): RawSet {
  const field = random.pick(["publicKey", "message", "signature"] as const);
  const bytes = set[field];
  const withByte = (at: number, mask: number): Uint8Array =>
    bytes.map((byte, i) => (i === at ? byte ^ mask : byte));
  const mutations: (() => Partial<RawSet>)[] = [
    () => ({ [field]: withByte(random.below(bytes.length || 1), 1 << random.below(8)) }),
    () => ({ [field]: withByte(0, random.pick([0x20, 0x40, 0x80])) }),
    () => ({ [field]: other[field] }),
    () => ({
      [field]: Uint8Array.from(bytes, (_, i) =>
        i === 0 ? 0x80 : i === bytes.length - 1 ? random.below(8) : 0,
      ),
    }),
    () => ({ signature: Signature.identity.toBytes() }),
    () => ({ signature: Signature.sum([set.signature, set.signature]).toBytes() }),
  ];
  return { ...set, ...random.pick(mutations)() };
}

/** Throws at the first disagreement. Each set is freshly signed by the reference. */
export function compare(ours: Bls, reference: Bls, suite: Suite, wanted: number, random: Seeded): Tally {
  const [tested, trusted] = [suite(ours), suite(reference)];
  const signers = Array.from({ length: Math.min(SIGNERS, wanted) }, () =>
    trusted.signer(SecretKey.keyGen(random.bytes(32))),
  );
  const parsedKeys = signers.map(({ publicKey }) => tested.variant.Public.decode(publicKey.toBytes()));
  const tally: Tally = { sets: 0, invalid: 0, batches: 0 };

  while (tally.sets < wanted) {
    const size = Math.min(wanted - tally.sets, 1 + random.below(random.pick([8, 40, 40, 300])));
    const spread = (): number => random.pick([1, 2, 5, size]);
    const messages = Array.from({ length: spread() }, () =>
      random.bytes(random.pick([0, 32, 32, random.below(200)])),
    );
    const committee = Array.from({ length: spread() }, () => random.below(signers.length));
    const asPoints = new Map<Uint8Array, Point>();
    const valid = Array.from({ length: size }, (): RawSet => {
      const [index, message] = [random.pick(committee), random.pick(messages)];
      const { publicKey, sign } = signers[index] as (typeof signers)[number];
      const bytes = publicKey.toBytes();
      if (random.below(2) === 0) asPoints.set(bytes, parsedKeys[index] as Point);
      return { publicKey: bytes, message, signature: sign(message).toBytes() };
    });
    const raw = [...valid];
    for (let left = random.pick([0, 0, 1, 1, 3]); left > 0; left--) {
      const at = random.below(size);
      raw[at] = mutate(valid[at] as RawSet, random.pick(valid), trusted.variant, random);
    }
    const mixed = raw.map(
      (set): SignatureSet => ({ ...set, publicKey: asPoints.get(set.publicKey) ?? set.publicKey }),
    );

    const expected = trusted.findInvalid(raw);
    const options = { bits: random.pick([64, 64, 128] as const) };
    const probe = expected[0] ?? 0;
    const { publicKey, message, signature } = mixed[probe] as SignatureSet;
    const sum = trusted.aggregate(valid.slice(0, 9).map((set) => set.signature)).toBytes();
    const together = (scheme: Scheme): boolean =>
      scheme.aggregateVerify(
        raw.slice(0, 9).map((set) => set.publicKey),
        raw.slice(0, 9).map((set) => set.message),
        sum,
      );
    const answers = [
      tested.findInvalid(mixed, options),
      tested.batchVerify(mixed, options),
      tested.verify(publicKey, message, signature),
      together(tested),
    ];
    const expectations = [expected, expected.length === 0, expected.length === 0, together(trusted)];
    if (JSON.stringify(answers) !== JSON.stringify(expectations)) {
      throw new Error(
        `batch ${tally.batches}, ${tested.variant.name} ${tested.name}: ${JSON.stringify({ answers, expectations })}`,
      );
    }
    tally.sets += size;
    tally.invalid += expected.length;
    tally.batches++;
  }
  return tally;
}
