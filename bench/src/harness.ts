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
  { sliceMs, cpuTime }: HarnessOptions,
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

/**
 * Times the contenders in turns, so that a noisy moment falls on all of them, and checks every
 * answer. One run of each comes first, off the clock, to warm it and to see which engines it uses.
 * `expected` is the answer, or a function from the turn to the answer.
 */
export async function timeInterleaved(
  contenders: readonly Contender[],
  expected: unknown,
  options: HarnessOptions,
): Promise<Timing[]> {
  const entries = [];
  for (const contender of contenders) {
    let answer: unknown;
    const engines = (contender.trace ?? untraced)(() => {
      answer = contender.run(0);
    });
    checkAnswer(contender, await answer, expected, 0);
    entries.push({ contender, engines, wall: [] as number[], cpu: [] as number[] });
  }
  for (let round = 0; round < options.rounds; round++) {
    for (const entry of round % 2 === 0 ? entries : [...entries].reverse()) {
      const { wall, cpu } = await timeSlice(entry.contender, expected, options);
      entry.wall.push(wall);
      entry.cpu.push(cpu);
    }
  }
  return entries.map(({ contender, engines, wall, cpu }) => ({
    name: contender.name,
    engines,
    wall: summarize(wall),
    ...(options.cpuTime ? { cpu: summarize(cpu) } : {}),
    rounds: wall,
  }));
}
