/** Wraps a caller's independence test, so that whatever goes wrong in it becomes one `InputError`. */
import type { Id } from './document.js';
import { FieldReader, type Fields } from './fields.js';
import type { GroundSet } from './ground-set.js';
import { InputError } from './input-error.js';
import { quote } from './wording.js';

type Elements = ArrayLike<number>;

/** A checked independence test on dense indices. */
export interface IndependenceData {
  readonly type: 'callback';
  readonly size: number;
  readonly independent: (elements: readonly number[]) => boolean;
  readonly refute: (evidence: { refused: Elements } | { accepted: Elements }) => never;
}

export function readIndependenceTest(value: Fields, path: string, ground: GroundSet): IndependenceData {
  const reader: FieldReader = new FieldReader(path, ['independent']);
  if (value.type !== undefined) reader.fail(undefined, 'has both "type" and "independent"; keep one');
  const test = reader.object(value).independent;
  if (typeof test !== 'function') reader.fail('independent', `expected a function, got ${quote(test)}`);
  const show = (elements: Elements): string => ground.show(Int32Array.from(elements).sort());

  const independent = (elements: readonly number[]): boolean => {
    const names: Id[] = [];
    for (const element of new Int32Array(elements).sort()) names.push(ground.names[element]);
    let answer: unknown;
    try {
      answer = test.call(value, names);
    } catch (cause) {
      const message = quote(cause instanceof Error ? cause.message : cause);
      throw new InputError(`threw ${message} on ${show(elements)}`, { path: reader.path('independent') }, { cause });
    }
    if (typeof answer === 'boolean') return answer;
    const got = answer instanceof Promise ? 'a promise' : quote(answer);
    return reader.fail('independent', `must return true or false, but returned ${got} on ${show(elements)}`);
  };
  if (!independent([])) reader.fail('independent', 'is not a matroid: it refuses the empty set');

  const refute: IndependenceData['refute'] = (evidence) => {
    const fault =
      'refused' in evidence
        ? `it refuses ${show(evidence.refused)}, which its other answers would make independent`
        : `it accepts ${show(evidence.accepted)}, which its other answers would make dependent`;
    return reader.fail('independent', `is not a matroid: ${fault}`);
  };
  return { type: 'callback', size: ground.size, independent, refute };
}
