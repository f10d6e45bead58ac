export const inServiceWorker = (): boolean => "ServiceWorkerGlobalScope" in globalThis;
