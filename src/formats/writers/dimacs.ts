import { formatDecimal, toDecimal } from '../../model/decimal.js';
import { InputError } from '../../model/input-error.js';
import { quote } from '../../model/wording.js';
import type { Network } from '../network/network.js';

/**
 * A DIMACS solution: the line `s OBJECTIVE`, then `f TAIL HEAD FLOW` for every arc in the input's order, which is all
 * that tells parallel arcs apart. Where the nodes have names, comments give the number of each.
 */
export function writeDimacsSolution(network: Network, objective: string | number, flow: ArrayLike<number>): string {
  const { ids, tail, head } = network;
  if (flow.length !== tail.length) throw new InputError(`expected ${tail.length} flows, got ${flow.length}`);
  const isNumbered = ids.every((id) => /^[1-9]\d*$/.test(id));
  const numbers = isNumbered ? ids : ids.map((_, node) => node + 1);
  const lines = isNumbered ? [] : ids.map((id, node) => `c node ${node + 1} is ${JSON.stringify(id)}`);
  lines.push(`s ${typeof objective === 'number' ? digits(objective) : objective}`);
  for (let arc = 0; arc < tail.length; arc++)
    lines.push(`f ${numbers[tail[arc]]} ${numbers[head[arc]]} ${digits(flow[arc])}`);
  return `${lines.join('\n')}\n`;
}

function digits(value: number): string {
  if (!Number.isFinite(value)) throw new InputError(`expected a finite number, got ${quote(value)}`);
  return Number.isSafeInteger(value) ? String(value) : formatDecimal(toDecimal(value));
}
