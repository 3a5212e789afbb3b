/** How far one property has come. */
import type { Property } from '../../cases/properties/property.js';
import type { CaseResult, FuzzRecord, Shard } from '../../reports/results.js';
import { counted } from '../../reports/wording.js';
import type { Outcome } from './sighting.js';

export interface Counts {
  runs: number;
  inconclusive: number;
  skipped: number;
  findings: number;
}

export function describeCounts({ runs, inconclusive, skipped, findings }: Counts): string {
  const share = runs > 0 ? ((100 * inconclusive) / runs).toFixed(1) : '0.0';
  return [
    counted(runs, 'scene'),
    counted(findings, 'finding'),
    `${inconclusive} inconclusive (${share}%)`,
    ...(skipped > 0 ? [`${skipped} skipped`] : []),
  ].join(', ');
}

export class PropertyRun implements Counts {
  runs = 0;
  inconclusive = 0;
  skipped = 0;
  findings = 0;
  private abandoned = false;

  constructor(
    readonly property: Property,
    private readonly seed: number,
    private readonly indices: Iterator<number>,
    private readonly mostFindings: number,
  ) {}

  /** How many more findings it takes to end. */
  get wanted(): number {
    return this.abandoned ? 0 : this.mostFindings - this.findings;
  }

  get record(): FuzzRecord {
    const { property, seed, runs, inconclusive, skipped } = this;
    return { property: property.name, seed, runs, inconclusive, skipped: skipped || undefined };
  }

  /** Empty when the property has ended. */
  nextIndices(most: number): number[] {
    const taken: number[] = [];
    for (let next; this.wanted > 0 && taken.length < most && !(next = this.indices.next()).done;) {
      taken.push(next.value);
    }
    return taken;
  }

  count({ verdict, sighting }: Outcome): void {
    this.runs++;
    if (verdict === 'inconclusive') this.inconclusive++;
    if (verdict === 'skip') this.skipped++;
    if (sighting) this.findings++;
  }

  /** The arguments of a `fuzz` command that comes as far as this scene. */
  argumentsToReach(index: number): string[] {
    const runs = String(index + 1);
    const pastOthers = this.findings > 1 ? ['--findings', runs] : [];
    return [this.property.name, '--seed', String(this.seed), '--runs', runs, ...pastOthers];
  }

  abandon(): void {
    this.abandoned = true;
  }

  /** The result of a property that found nothing. Each shard's has an id of its own. */
  result(shard?: Shard): CaseResult {
    const { property, runs, inconclusive, skipped } = this;
    const undecided = inconclusive > 0 ? 'inconclusive' : 'skip';
    return {
      id: `fuzz/${property.name}${shard ? `/shard-${shard.index}` : ''}`,
      verdict: runs > inconclusive + skipped ? 'pass' : undecided,
      message: `${describeCounts(this)}.`,
      note: property.claim,
      spec: property.spec,
      fuzz: this.record,
    };
  }
}
