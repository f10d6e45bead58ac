// The module is text in the bundle, so that no bundler needs a setting and nothing is fetched.
import { writeLatin1 } from "../kernel/request.js";

export async function compileModule(): Promise<WebAssembly.Module> {
  const binary = atob((await import("./wasm-text.generated.js")).default);
  const bytes = new Uint8Array(binary.length);
  writeLatin1(bytes, 0, binary);
  return WebAssembly.compile(bytes);
}
