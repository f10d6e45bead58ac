import type { Format } from "@bls/api";
import { hexToBytes } from "@noble/hashes/utils.js";
import { accepts, refuses, same, throwsCode } from "../assert.js";
import { type Case, forEachVariant } from "../case.js";
import { MODULUS_HEX, malformed, withByte } from "../fixtures.js";
import { KNOWN } from "../known-answers.generated.js";

const FORMATS: Format[] = ["compressed", "uncompressed"];
const REAL_Y_X_C0 =
  "012ee46c892815c3ee133c0eb6ce1708f7aced12c82cb0a7404ad8ce28e77111a8fe9d10df4f22446c901e8f26165e6a";

// Each variant's key group is checked, which covers G1 and G2.
export const decodingCases = (): Case[] =>
  forEachVariant("decoding", {
    "both formats, as bytes and as hex"({ Public }) {
      const point = Public.multiply(Public.generator, 5n);
      for (const original of [point, Public.negate(point), Public.identity]) {
        for (const format of FORMATS) {
          const hex = original.toHex(format);
          same(hex.length, 2 * Public.size * (format === "compressed" ? 1 : 2), "the length");
          const inWiderBuffer = Uint8Array.of(7, ...original.toBytes(format), 7).subarray(1, -1);
          for (const input of [inWiderBuffer, hex, `0x${hex}`, `0X${hex.toUpperCase()}`]) {
            same(Public.decode(input, format), original, "decode");
          }
          same(Public.tryDecode(hex, format), original, "tryDecode");
          same(Public.decodeUnchecked(hex, format), original, "decodeUnchecked");
        }
      }
    },

    "the sign of a y with no imaginary part"({ Public }) {
      // G2 has such points, outside the subgroup. In G1 every y is one, and 4 is an x.
      const x = Public.name === "G1" ? "4".padStart(94, "0") : "13".padStart(94, "0") + REAL_Y_X_C0;
      const [smaller, larger] = ["80", "a0"].map((flags) => Public.decodeUnchecked(flags + x));
      same([smaller, larger], [`80${x}`, `a0${x}`], "the encodings");
      same(larger?.toHex("uncompressed"), Public.negate(smaller ?? "").toHex("uncompressed"), "the negative");
    },

    "all 8 flag patterns"({ Public }) {
      const { generator, identity } = Public;
      for (const format of FORMATS) {
        const own = generator.toBytes(format)[0] as number;
        const compressedFlag = own & 0x80;
        for (let flags = 0; flags < 0x100; flags += 0x20) {
          const subject = `${format}, flags ${flags.toString(16)}`;
          const withFlags = (bytes: Uint8Array): Uint8Array =>
            withByte(bytes, 0, (byte) => (byte & 0x1f) | flags);
          const decodePoint = () => Public.decode(withFlags(generator.toBytes(format)), format);
          if (flags === (own & 0xe0)) same(decodePoint(), generator, subject);
          else if (compressedFlag && flags === ((own ^ 0x20) & 0xe0)) {
            same(decodePoint(), Public.negate(generator), subject);
          } else throwsCode("BAD_ENCODING", decodePoint, subject);

          const decodeZeros = () => Public.decode(withFlags(identity.toBytes(format)), format);
          if (flags === (compressedFlag | 0x40)) accepts(decodeZeros().isIdentity(), subject);
          else if (flags === compressedFlag || (compressedFlag && flags === 0xa0)) {
            // x = 0 has order 3 in G1, and is off the curve in G2. (0, 0) is on neither curve.
            const code = compressedFlag && Public.name === "G1" ? "NOT_IN_SUBGROUP" : "NOT_ON_CURVE";
            throwsCode(code, decodeZeros, `${subject}, on zeros`);
          } else throwsCode("BAD_ENCODING", decodeZeros, `${subject}, on zeros`);
        }
      }
    },

    "each malformed point has its code"({ Public }) {
      for (const { name, input, code } of malformed(Public, Public.generator)) {
        throwsCode(code, () => Public.decode(input), name);
        same(Public.tryDecode(input), undefined, name);
        if (code !== "NOT_IN_SUBGROUP")
          throwsCode(code, () => Public.decodeUnchecked(input), `${name}, unchecked`);
      }
    },

    "malformed uncompressed points"({ Public }) {
      const bytes = Public.generator.toBytes("uncompressed");
      const last = bytes.length - 1;
      for (const decode of [Public.decode, Public.decodeUnchecked]) {
        const reading = (input: Uint8Array) => () => decode(input, "uncompressed");
        throwsCode("NOT_ON_CURVE", reading(withByte(bytes, last, (byte) => byte ^ 1)), "a changed y");
        throwsCode("BAD_LENGTH", reading(Public.generator.toBytes()), "compressed bytes");
        throwsCode("BAD_LENGTH", reading(Uint8Array.of(...bytes, 0)), "a trailing byte");
        const dirtyIdentity = withByte(Public.identity.toBytes("uncompressed"), last, () => 1);
        throwsCode("BAD_ENCODING", reading(dirtyIdentity), "the identity with a stray bit");
      }
    },

    "no coordinate reaches p"({ Public }) {
      for (const format of FORMATS) {
        const bytes = Public.generator.toBytes(format);
        for (let offset = 0; offset < bytes.length; offset += 48) {
          const changed = bytes.slice();
          changed.set(hexToBytes(MODULUS_HEX), offset);
          const atModulus = withByte(changed, 0, (byte) => byte | ((bytes[0] as number) & 0xe0));
          throwsCode("BAD_ENCODING", () => Public.decode(atModulus, format), `p at byte ${offset}`);
          if (offset === 0) continue;
          const flagged = withByte(bytes, offset, (byte) => byte | 0x80);
          throwsCode("BAD_ENCODING", () => Public.decode(flagged, format), `a flag at byte ${offset}`);
        }
      }
    },

    "only decodeUnchecked leaves the subgroup"({ Public, pop }) {
      for (const encodings of KNOWN[Public.name].outsideSubgroup) {
        for (const format of FORMATS) {
          throwsCode("NOT_IN_SUBGROUP", () => Public.decode(encodings[format], format), format);
          const point = Public.decodeUnchecked(encodings[format], format);
          same(
            { compressed: point.toHex(), uncompressed: point.toHex("uncompressed") },
            encodings,
            "its encodings",
          );
          refuses(pop.keyValidate(point), "keyValidate");
        }
      }
    },

    "a point of the other variant is named as such"({ name, Public, Signature }) {
      const text = throwsCode(
        "BAD_LENGTH",
        () => Public.decode(Signature.generator.toBytes()),
        "the other group",
      );
      accepts(text.includes(`${name === "min-pk" ? "min-sig" : "min-pk"} key`), `a hint in "${text}"`);
    },
  });
