import { expectFunction, Guard } from '../callbacks.js';
import { addListedId, type Id, openDocument, type ProblemDocument, type WithData } from '../document.js';
import { isFields } from '../fields.js';
import { IdIndex } from '../id-index.js';
import type { Optimal, Stopped } from '../result.js';
import { quote } from '../wording.js';

/** The set of least value under a submodular function. */
export interface SubmodularMinimizationProblem extends ProblemDocument<'submodular-minimization'> {
  /** Ids, bare or as `{ id }`. */
  readonly elements: readonly (Id | (WithData & { readonly id: Id }))[];
  /** The ids come as text, in the order of `elements`. */
  readonly value: (elements: string[]) => number;
}

/** A weighted mix of orders. Each lists every element's index once. Only the weights' ratios matter. */
export interface SubmodularMinimizationCertificate {
  orders: { order: number[]; weight: number }[];
}

/** `chosen` lists elements as ascending indices. */
export type SubmodularMinimizationResult =
  | Optimal<'submodular-minimization', { chosen: number[] }, SubmodularMinimizationCertificate>
  | Stopped<'submodular-minimization', { chosen: number[] }, SubmodularMinimizationCertificate>;

/** The function on dense indices. It returns finite numbers, or throws `InputError`. */
export interface GuardedFunction {
  readonly size: number;
  readonly value: (elements: ArrayLike<number>) => number;
  readonly blame: (complaint: Parameters<Guard['blame']>[0]) => never;
}

export function readSubmodularMinimization(document: unknown): GuardedFunction {
  const { reader, fields } = openDocument(document, 'submodular-minimization', ['elements', 'value']);
  const list = reader.list(fields.elements, 'elements');
  const rows = reader.rows(list, 'elements', ['id']);
  const ids = new IdIndex();
  for (let index = 0; index < list.length; index++) {
    if (isFields(list[index])) {
      addListedId(rows, rows.at(index), ids);
      continue;
    }
    const id = reader.id(list[index], `elements[${index}]`);
    if (ids.add(id) !== index) reader.fail(`elements[${index}]`, `${quote(id)} is listed twice`);
  }
  expectFunction(reader, fields.value, 'value');
  const value = fields.value as SubmodularMinimizationProblem['value'];
  const guard = new Guard('value', ids);
  return {
    size: ids.size,
    value: (elements) => {
      const question = [elements];
      return guard.number(
        question,
        guard.call(question, () => value(guard.names(elements))),
      );
    },
    blame: (complaint) => guard.blame(complaint),
  };
}
