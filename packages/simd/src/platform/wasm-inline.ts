// The module is text in the bundle, so that no bundler needs a setting and nothing is fetched.
// The import is static, because a service worker forbids `import()`.
import hex from "./wasm-text.generated.js";

export async function compileModule(): Promise<WebAssembly.Module> {
  const digit = (at: number): number => (hex.charCodeAt(at) & 15) + 9 * (hex.charCodeAt(at) >> 6);
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = 16 * digit(2 * i) + digit(2 * i + 1);
  return WebAssembly.compile(bytes);
}
