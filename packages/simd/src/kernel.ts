import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/** The addon. native/kernel.h says what the arguments hold. It throws for any that are inconsistent. */
export interface Kernel {
  verify(
    keysInG1: boolean,
    dst: Uint8Array,
    keys: Uint8Array,
    signatures: Uint8Array,
    messages: Uint8Array,
    messageEnds: Uint32Array,
    setKeys: Uint32Array,
    setMessages: Uint32Array,
    groupEnds: Uint32Array,
    weights: Uint8Array,
    threads: number,
    trustedKeys: Uint8Array,
    trustedSignatures: Uint8Array,
  ): boolean;
  decode(inG1: boolean, records: Uint8Array, threads: number): void;
}

/** Throws the reason if there is no binary, or if the processor or the system cannot run it. */
export function loadKernel(): Kernel {
  const platform = `${process.platform}-${process.arch}`;
  const path = fileURLToPath(new URL(`../prebuilds/${platform}.node`, import.meta.url));
  if (existsSync(path)) return createRequire(import.meta.url)(path) as Kernel;
  const remedy =
    platform === "linux-x64" ? "building it takes a C++20 compiler" : "it is built only for linux-x64";
  throw new Error(`there is no binary for ${platform}; ${remedy}`);
}
