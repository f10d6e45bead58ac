type Cancel = (reason: unknown) => void;

/** What is still to be settled, and the signals that can cancel it: one listener a signal, however many calls. */
export class OpenCalls {
  readonly #bySignal = new Map<AbortSignal | undefined, { cancels: Set<Cancel>; listener(): void }>();

  /** Gives the function that forgets the call. */
  add(cancel: Cancel, signal: AbortSignal | undefined): () => void {
    const entry = this.#bySignal.get(signal) ?? {
      cancels: new Set<Cancel>(),
      listener: () => {
        for (const each of entry.cancels) each(signal?.reason);
      },
    };
    this.#bySignal.set(signal, entry);
    signal?.addEventListener("abort", entry.listener);
    entry.cancels.add(cancel);
    return () => {
      if (!entry.cancels.delete(cancel) || entry.cancels.size > 0) return;
      this.#bySignal.delete(signal);
      signal?.removeEventListener("abort", entry.listener);
    };
  }

  cancelAll(reason: unknown): void {
    for (const { cancels } of this.#bySignal.values()) for (const cancel of cancels) cancel(reason);
  }
}
