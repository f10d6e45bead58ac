// Node mostly runs a native kernel, and then need not read the wasm one.
export async function compileModule(): Promise<WebAssembly.Module> {
  return (await import("./wasm-inline.js")).compileModule();
}
