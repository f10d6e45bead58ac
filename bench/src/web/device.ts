/** Only Chromium has these hints, and only they give a phone's model. */
interface ClientHints {
  getHighEntropyValues(names: string[]): Promise<{ model?: string; architecture?: string }>;
}

/** The first that matches counts, since most browsers claim to be others too. */
const BROWSERS: [string, RegExp][] = [
  ["Edge", /Edg\w*\/(\d+)/],
  ["Firefox", /(?:Firefox|FxiOS)\/(\d+)/],
  ["Chrome", /(?:Chrome|CriOS)\/(\d+)/],
  ["Safari", /Version\/([\d.]+)/],
];
const SYSTEMS = ["iPhone", "iPad", "Android", "Windows", "Mac", "CrOS", "Linux"];

/** Such as "Pixel 8, Android, 9 cores, Chrome 140". */
export async function describeDevice(): Promise<string> {
  const { userAgent, hardwareConcurrency, userAgentData } = navigator as Navigator & {
    userAgentData?: ClientHints;
  };
  const hints = await userAgentData?.getHighEntropyValues(["model", "architecture"]).catch(() => undefined);
  const system = [SYSTEMS.find((name) => userAgent.includes(name)), hints?.architecture]
    .filter(Boolean)
    .join(" ");
  const [name, pattern] = BROWSERS.find(([, each]) => each.test(userAgent)) ?? [];
  const browser = pattern && `${name} ${pattern.exec(userAgent)?.[1]}`;
  return [hints?.model, system, `${hardwareConcurrency} cores`, browser].filter(Boolean).join(", ");
}
