import { type Backend, type Bls, BlsError } from "@bls/api";
import { checkObject } from "@bls/api/internal";
import { importBlst, importSimd } from "#native";
import type { BackendName, Importer, KernelName } from "./candidates.js";

export interface LoadOptions {
  /** Insists on one backend. "simd" is taken only this way, and is installed separately. */
  readonly backend?: BackendName | undefined;
  /** Insists on one of simd's kernels. It needs `backend: "simd"`. */
  readonly kernel?: KernelName | undefined;
}

export interface PassedOver {
  readonly name: BackendName;
  readonly reason: string;
}

export interface AutoBls extends Bls {
  readonly backend: Backend & { readonly kernel?: KernelName; readonly passedOver: readonly PassedOver[] };
}

const PREFERENCE: readonly BackendName[] = ["blst", "mcl", "noble"];

const KERNELS: readonly KernelName[] = ["ifma", "avx2", "wasm"];

const IMPORTERS: Record<BackendName, Importer> = {
  blst: importBlst,
  mcl: () => import("@bls/mcl"),
  noble: () => import("@bls/noble"),
  simd: importSimd,
};

const instances = new Map<BackendName | KernelName | undefined, Promise<AutoBls>>();

async function importNamed(name: BackendName): ReturnType<Importer> {
  const backend = await IMPORTERS[name]();
  // Next's webpack puts an empty module in the place of an optional one that is absent.
  if (typeof backend.load !== "function") throw new Error("this bundle lacks it");
  return backend;
}

async function loadNamed(name: BackendName, kernel: KernelName | undefined): Promise<Bls> {
  const backend = await importNamed(name).catch((cause: unknown) => {
    if (cause instanceof BlsError) throw cause;
    const detail = String(cause instanceof Error ? cause.message : cause).split("\n")[0];
    throw new BlsError(
      "BACKEND_UNAVAILABLE",
      `the ${name} backend cannot load: install @bls/${name} (${detail})`,
      { cause },
    );
  });
  return backend.load({ kernel });
}

async function loadFirst(names: readonly BackendName[], kernel: KernelName | undefined): Promise<AutoBls> {
  const passedOver: PassedOver[] = [];
  for (const name of names) {
    try {
      const bls = await loadNamed(name, kernel);
      const backend = Object.freeze({ ...bls.backend, passedOver: Object.freeze(passedOver) });
      return Object.freeze({ ...bls, backend }) as AutoBls;
    } catch (error) {
      if (names.length === 1 || (error as Partial<BlsError>).code !== "BACKEND_UNAVAILABLE") throw error;
      passedOver.push(Object.freeze({ name, reason: (error as BlsError).message }));
    }
  }
  throw new BlsError("BACKEND_UNAVAILABLE", passedOver.map(({ reason }) => reason).join("; "));
}

/** The first of blst, mcl and noble that works here. `backend.passedOver` says why the earlier ones did not. */
export async function load(options: LoadOptions = {}): Promise<AutoBls> {
  checkObject(options, "options");
  const { backend, kernel } = options;
  if (backend !== undefined && !Object.hasOwn(IMPORTERS, backend)) {
    throw new BlsError("BAD_ARGUMENT", `backend must be one of ${Object.keys(IMPORTERS).join(", ")}`);
  }
  if (kernel !== undefined && !KERNELS.includes(kernel)) {
    throw new BlsError("BAD_ARGUMENT", `kernel must be one of ${KERNELS.join(", ")}`);
  }
  if (kernel !== undefined && backend !== "simd") {
    throw new BlsError("BAD_ARGUMENT", 'kernel needs backend: "simd"');
  }
  const choice = kernel ?? backend;
  let instance = instances.get(choice);
  if (!instance) {
    instance = loadFirst(backend ? [backend] : PREFERENCE, kernel);
    instances.set(choice, instance);
    instance.catch(() => instances.delete(choice));
  }
  return instance;
}
