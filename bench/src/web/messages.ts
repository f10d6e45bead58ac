import type { WorkloadResult } from "../session.js";

/** What the worker tells the page. */
export type Update =
  | { readonly type: "progress"; readonly text: string; readonly share: number }
  | { readonly type: "conformance"; readonly ok: boolean; readonly text: string }
  | { readonly type: "timing"; readonly result: WorkloadResult }
  | { readonly type: "done"; readonly advice: string };
