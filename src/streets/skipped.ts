import { InputError } from '../model/input-error.js';
import { counted, tally } from '../model/text.js';
import type { Mode, Refusal } from './rules.js';

/** Counts the ways that the rules leave out, and words the count. */
export class Skipped {
  private readonly counts: Record<Refusal, number> = { 'other traffic': 0, 'no access': 0, 'not built': 0, area: 0 };

  constructor(private readonly mode: Mode) {}

  add(refusal: Refusal): void {
    this.counts[refusal]++;
  }

  /** One sentence, or none if nothing was skipped. */
  describe(thing: string): string[] {
    const reasons: Record<Refusal, string> = {
      'other traffic': `not meant for ${this.mode}s`,
      'no access': 'private or closed',
      'not built': 'not built',
      area: 'drawn as an area',
    };
    const found = Object.entries(this.counts).filter(([, amount]) => amount > 0) as [Refusal, number][];
    const total = found.reduce((sum, [, amount]) => sum + amount, 0);
    const parts = found.map(([refusal, amount]) => `${tally(amount)} ${reasons[refusal]}`);
    return total === 0 ? [] : [`Skipped ${counted(total, thing)}: ${parts.join(', ')}.`];
  }

  noRoads(file: string | undefined): InputError {
    const [why = 'No way in it has a highway tag.'] = this.describe('way');
    return new InputError(`the map has no roads that ${this.mode}s may use. ${why}`, { file });
  }
}
