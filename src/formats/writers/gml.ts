import type { Network } from '../network/network.js';
import { type Cell, cellText } from '../table/table.js';
import {
  type Answer,
  type Field,
  graphAttributes,
  hasValue,
  layOutArcs,
  nodeFields,
  withUniqueNames,
} from './answer.js';

/** GML's own ids are 32-bit integers. Any other is written as a string, which NetworkX reads too. */
const INTEGER_ID = /^(?:0|-?[1-9]\d{0,8})$/;

export function writeGml(network: Network, answer: Answer): string {
  const arcs = layOutArcs(network, answer, false);
  const ids = network.ids.map((id) => (INTEGER_ID.test(id) ? id : value(id)));
  const ofNodes = keyed(nodeFields(network, answer), ['id']);
  if (!ofNodes.some(({ name }) => name === 'label')) ofNodes.unshift({ name: 'label', cells: network.ids });
  const ofArcs = keyed(arcs.fields, ['source', 'target']);
  const own = graphAttributes(network).map(([name, cell]) => ({ name, cells: [cell] }));
  const ofGraph = keyed(own, ['directed', 'multigraph', 'node', 'edge']);
  const lines = [`graph [\n  directed ${arcs.directed ? 1 : 0}\n  multigraph 1${entries(ofGraph, 0, '  ')}`];
  for (const [node, id] of ids.entries()) lines.push(`  node [\n    id ${id}${entries(ofNodes, node, '    ')}\n  ]`);
  for (const [arc, tail] of arcs.tail.entries()) {
    lines.push(
      `  edge [\n    source ${ids[tail]}\n    target ${ids[arcs.head[arc]]}${entries(ofArcs, arc, '    ')}\n  ]`,
    );
  }
  return `${lines.join('\n')}\n]\n`;
}

/** A key is a letter, then letters, digits and underscores. */
function keyed(fields: readonly Field[], reserved: readonly string[]): Field[] {
  const key = (name: string): string => name.replace(/\W/g, '_').replace(/^(?![a-z])/i, 'key');
  return withUniqueNames(
    fields.map(({ name, cells }) => ({ name: key(name), cells })),
    reserved,
  );
}

function entries(fields: readonly Field[], row: number, indent: string): string {
  return fields
    .map(({ name, cells }) => (hasValue(cells[row]) ? `\n${indent}${name} ${value(cells[row])}` : ''))
    .join('');
}

function value(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? '1' : '0';
  if (typeof cell !== 'number')
    return `"${cellText(cell).replace(/[^ -~]|["&]/gu, (one) => `&#${one.codePointAt(0)};`)}"`;
  if (!Number.isFinite(cell)) return cell > 0 ? '+INF' : '-INF';
  // A real must have a point.
  return String(cell)
    .replace(/^(-?\d)e/, '$1.0e')
    .toUpperCase();
}
