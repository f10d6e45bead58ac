// The addons that the package ships.

export const PLATFORMS: readonly string[] = ["linux-x64", "win32-x64"];
export const NATIVE_KERNELS = ["ifma", "avx2"] as const;

/** The name in `prebuilds/`, where src/platform/node.ts looks for it. */
export const addonName = (platform: string, kernel: string): string => `${platform}-${kernel}.node`;
