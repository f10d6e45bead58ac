// workerd compiles no wasm from bytes. It takes a file that is imported statically.
import compiled from "../../kernel.wasm";

export async function compileModule(): Promise<WebAssembly.Module> {
  return compiled;
}
