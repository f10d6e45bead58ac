import { BaseSequencer, type TestSpecification } from "vitest/node";

/** In a fresh clone vitest orders files by size. A long one that starts last would leave the other cores idle. */
export function longestFirst(long: RegExp): typeof BaseSequencer {
  const rank = ({ moduleId }: TestSpecification): number => Number(!long.test(moduleId));
  return class extends BaseSequencer {
    override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
      return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
    }
  };
}
