/** Medians of interleaved samples, so that a slow spell of the machine slows every contender. */
const ROUNDS = { least: 3, most: 21 };
const BUDGET_MS = 2500;

/** Does the work once, and says how many milliseconds of it count. */
export type Sampler = () => number;

export function timed(work: () => unknown): Sampler {
  return () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  };
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const geometricMean = (values: number[]): number =>
  Math.exp(sum(values.map(Math.log)) / values.length);

/** The caller has run each sampler once before, so that no sample includes a compilation. */
export function interleavedMedians(samplers: Sampler[]): number[] {
  const samples = samplers.map((): number[] => []);
  const deadline = performance.now() + BUDGET_MS;
  for (let round = 0; round < ROUNDS.most; round++) {
    if (round >= ROUNDS.least && performance.now() > deadline) break;
    samplers.forEach((sample, index) => samples[index].push(sample()));
  }
  return samples.map(median);
}
