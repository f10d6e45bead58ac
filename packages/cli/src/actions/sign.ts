import { type MessageOptions, readMessage } from "../message.js";
import type { GlobalOptions } from "../options.js";
import { printResult } from "../output.js";
import { noteSignerFallback } from "../passed-over.js";
import { type KeyOptions, readSecretKey } from "../secrets.js";
import { loadSuite } from "../suite.js";

export async function sign(options: GlobalOptions & KeyOptions & MessageOptions): Promise<void> {
  const message = await readMessage(options);
  const suite = await loadSuite(options);
  const { variant, scheme } = suite;
  if (!message) suite.proofs();
  noteSignerFallback(options, suite.bls);
  const secretKey = await readSecretKey(options, suite);
  const signature = message ? scheme.sign(secretKey, message) : suite.proofs().popProve(secretKey);
  const publicKey = variant.publicKey(secretKey);
  secretKey.destroy();
  const dst = message ? scheme.dst : (options.dst ?? variant.dst.proofOfPossession);
  printResult(options, { variant: variant.name, scheme: scheme.name, dst, publicKey, signature }, [
    signature.toHex(),
  ]);
}
