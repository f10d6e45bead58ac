import { BlsError, type Group, type Variant } from "@bls/auto";

function defectOf(group: Group, hex: string): string | undefined {
  try {
    return group.decode(hex).isIdentity() ? "it is the identity point" : undefined;
  } catch (error) {
    if (!(error instanceof BlsError)) throw error;
    return error.message.replace(/^G[12] point: /, "").replace(/, which only decode.*/, "");
  }
}

/** What is wrong with each input that is not a usable point. */
export function describeMalformed(
  variant: Variant,
  publicKeys: readonly string[],
  signature: string,
): string[] {
  const inputs = [
    ...publicKeys.map((hex, i) => [
      publicKeys.length > 1 ? `public key ${i + 1}` : "the public key",
      defectOf(variant.Public, hex),
    ]),
    ["the signature", defectOf(variant.Signature, signature)],
  ];
  return inputs.flatMap(([name, defect]) => (defect ? `${name} is malformed: ${defect}` : []));
}
