import { Bench } from "tinybench";

/** One library's way to do a workload, with its input prepared. */
export interface Contender {
  readonly name: string;
  /** `turn` counts the runs of a round, for work that cycles through its inputs. */
  run(turn: number): unknown;
  /** Names the engines that computed, for our backends. */
  trace?: ((work: () => void) => string[]) | undefined;
  readonly isAsync?: boolean;
}

export interface HarnessOptions {
  readonly rounds: number;
  /** How long each contender runs in a round. It always runs once. */
  readonly sliceMs: number;
  /** The process's CPU time in milliseconds, on all threads, where the runtime tells it. */
  cpuTime?: (() => number) | undefined;
}

type RoundOptions = Omit<HarnessOptions, "rounds">;

/** The median of the rounds, and half of their interquartile range as a share of it. */
export interface Figure {
  readonly ms: number;
  readonly spread: number;
}

export interface Timing {
  readonly name: string;
  readonly engines: readonly string[];
  readonly wall: Figure;
  readonly cpu?: Figure;
  /** Milliseconds a run in each round. */
  readonly rounds: readonly number[];
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const [low, high] = [sorted[Math.floor(position)] as number, sorted[Math.ceil(position)] as number];
  return low + (high - low) * (position % 1);
}

export function summarize(values: readonly number[]): Figure {
  const ms = quantile(values, 0.5);
  return { ms, spread: ms === 0 ? 0 : (quantile(values, 0.75) - quantile(values, 0.25)) / 2 / ms };
}

function untraced(work: () => void): string[] {
  work();
  return [];
}

function checkAnswer({ name }: Contender, answer: unknown, expected: unknown, turn: number): void {
  const right: unknown = typeof expected === "function" ? expected(turn) : expected;
  if (String(answer) !== String(right)) throw new Error(`${name} gave a wrong answer`);
}

async function timeSlice(
  contender: Contender,
  expected: unknown,
  { sliceMs, cpuTime }: RoundOptions,
): Promise<{ wall: number; cpu: number }> {
  const answers: unknown[] = [];
  const bench = new Bench({ time: sliceMs, iterations: 1, warmup: false, throws: true });
  const { isAsync = false } = contender;
  const run = isAsync
    ? async () => answers.push(await contender.run(answers.length))
    : () => answers.push(contender.run(answers.length));
  const cpuMarks: number[] = [];
  const markCpu = (): void => void cpuMarks.push(cpuTime?.() ?? 0);
  bench.add(contender.name, run, { async: isAsync, beforeAll: markCpu, afterAll: markCpu });
  const [task] = await bench.run();
  if (task?.result.state !== "completed") throw new Error(`${contender.name} did not finish`);
  for (const [turn, answer] of answers.entries()) checkAnswer(contender, answer, expected, turn);
  // Native objects are freed only between turns of the event loop.
  await new Promise((resume) => setTimeout(resume));
  const [cpuStart = 0, cpuEnd = 0] = cpuMarks;
  return { wall: task.result.latency.mean, cpu: (cpuEnd - cpuStart) / answers.length };
}

interface Entry {
  readonly contender: Contender;
  readonly engines: readonly string[];
  readonly wall: number[];
  readonly cpu: number[];
}

/** Times contenders in turns, so that a noisy moment falls on all of them, and checks every answer. */
export class Race {
  readonly #entries: readonly Entry[];
  readonly #expected: unknown;
  #rounds = 0;

  private constructor(entries: readonly Entry[], expected: unknown) {
    this.#entries = entries;
    this.#expected = expected;
  }

  /**
   * Runs each once, off the clock, to warm it and to see which engines it uses.
   * `expected` is the answer, or a function from the turn to the answer.
   */
  static async start(contenders: readonly Contender[], expected: unknown): Promise<Race> {
    const entries: Entry[] = [];
    for (const contender of contenders) {
      let answer: unknown;
      const engines = (contender.trace ?? untraced)(() => {
        answer = contender.run(0);
      });
      checkAnswer(contender, await answer, expected, 0);
      entries.push({ contender, engines, wall: [], cpu: [] });
    }
    return new Race(entries, expected);
  }

  async round(options: RoundOptions): Promise<void> {
    for (const entry of this.#rounds++ % 2 === 0 ? this.#entries : this.#entries.toReversed()) {
      const { wall, cpu } = await timeSlice(entry.contender, this.#expected, options);
      entry.wall.push(wall);
      if (options.cpuTime) entry.cpu.push(cpu);
    }
  }

  timings(): Timing[] {
    return this.#entries.map(({ contender, engines, wall, cpu }) => ({
      name: contender.name,
      engines,
      wall: summarize(wall),
      ...(cpu.length > 0 ? { cpu: summarize(cpu) } : {}),
      rounds: [...wall],
    }));
  }
}

export async function timeInterleaved(
  contenders: readonly Contender[],
  expected: unknown,
  options: HarnessOptions,
): Promise<Timing[]> {
  const race = await Race.start(contenders, expected);
  for (let round = 0; round < options.rounds; round++) await race.round(options);
  return race.timings();
}
