// The client is installed only when it is run, so these are the few parts of it that the job uses.
declare module "@lodestar/config" {
  export function createBeaconConfig(chain: object, genesisValidatorsRoot: Uint8Array): object;
}

declare module "@lodestar/config/networks" {
  export const networksChainConfig: { readonly mainnet: object };
  export const genesisData: { readonly mainnet: { readonly genesisValidatorsRoot: string } };
}

declare module "@lodestar/types" {
  export interface Update {
    readonly signatureSlot: number;
  }
  type Reader<T> = { fromJson(json: unknown): T };
  export const ssz: {
    readonly Root: Reader<Uint8Array>;
    readonly capella: {
      readonly LightClientBootstrap: Reader<object>;
      readonly LightClientUpdate: Reader<Update>;
    };
  };
}

declare module "@lodestar/light-client/spec" {
  export class LightclientSpec {
    constructor(config: object, options: object, bootstrap: object);
    readonly store: { readonly finalizedHeader: { readonly beacon: { readonly slot: number } } };
    onUpdate(currentSlot: number, update: object): void;
  }
}
