/** A measured figure beside its target. */
export interface Row {
  measure: string;
  value: number;
  unit?: string;
  target: { atMost: number } | { atLeast: number };
  /** The figures that the value comes from. */
  detail: string;
}

/** Median milliseconds over one workload. */
export interface WorkloadTimes {
  name: string;
  llvmpipe: number;
  nominal: number;
  bounds: number;
}

export interface Measurements {
  rows: Row[];
  workloads?: WorkloadTimes[];
  /** The driver that took part. */
  renderer?: string;
}

export function isMet({ value, target }: Row): boolean {
  return 'atMost' in target ? value <= target.atMost : value >= target.atLeast;
}

/** Three significant digits, and never fewer than the whole part. */
export function figure(value: number): string {
  const digits = value >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString('en-US', digits);
}
