/** JSON text with one node, link or feature on each line. */
import type { Field } from './answer.js';

export type Member = readonly [string, unknown];

/** JSON has no infinity, so it is written as text, as in a problem document. */
export function json(value: unknown): string {
  return JSON.stringify(value === Infinity || value === -Infinity ? String(value) : value);
}

/** An object, written member by member, since an object literal would mishandle `__proto__` and reorder digits. */
export function object(members: readonly Member[]): string {
  const present = members.filter(([, value]) => value !== undefined);
  return `{${present.map(([name, value]) => `${json(name)}:${json(value)}`).join(',')}}`;
}

export function membersOf(fields: readonly Field[], row: number): Member[] {
  return fields.map(({ name, cells }) => [name, cells[row]]);
}

export function document(members: readonly Member[], lists: Readonly<Record<string, readonly string[]>>): string {
  const head = [...new Map(members)].map(([name, value]) => `  ${json(name)}: ${json(value)}`);
  const body = Object.entries(lists).map(
    ([name, items]) => `  ${json(name)}: [${items.length === 0 ? '' : `\n    ${items.join(',\n    ')}\n  `}]`,
  );
  return `{\n${[...head, ...body].join(',\n')}\n}\n`;
}
