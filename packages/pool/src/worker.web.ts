import { createResponder } from "./worker-logic.js";

/** Takes a lock for this worker's lifetime. Gives its name, or nothing where locks are not allowed. */
function holdLock(): Promise<string | undefined> {
  if (!navigator.locks) return Promise.resolve(undefined);
  const name = `@bls/pool ${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(() => resolve(undefined));
  });
}

const respond = createResponder();
globalThis.addEventListener?.("message", async ({ data }) => {
  const reply = await respond(data);
  postMessage(reply.type === "ready" ? { ...reply, lock: await holdLock() } : reply);
});
