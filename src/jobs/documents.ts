/** Problem and result documents as files. */
import { type Fields, isFields } from '../model/fields.js';
import { InputError } from '../model/input-error.js';
import { count, harmless } from './text.js';

/**
 * JSON that a person can read and a diff can compare: a field a line, and in a list of objects or lists, an entry a
 * line. Infinities are written as text, which documents allow; `JSON.stringify` alone would lose them.
 */
export function formatDocument(document: object): string {
  return `${formatValue(document, '')}\n`;
}

function formatValue(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  if (Array.isArray(value) && typeof value[0] === 'object') {
    return `[\n${value.map((entry) => inner + compact(entry)).join(',\n')}\n${indent}]`;
  }
  // Only the document and its own fields are spread over lines.
  const fields = isFields(value) && indent.length <= 2 ? Object.entries(value) : [];
  const lines = fields
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => `${inner}${compact(key)}: ${formatValue(entry, inner)}`);
  return lines.length === 0 ? compact(value) : `{\n${lines.join(',\n')}\n${indent}}`;
}

function compact(value: unknown): string {
  const text = JSON.stringify(value);
  // A replacer is several times slower, and is needed only where something came out as null.
  return harmless(text.includes('null') ? JSON.stringify(value, keepInfinity) : text);
}

function keepInfinity(_key: string, value: unknown): unknown {
  return value === Infinity || value === -Infinity ? String(value) : value;
}

/** The lists that a document may have, and what one entry of each is called. */
const LISTS: Readonly<Record<string, string>> = {
  arcs: 'arc',
  edges: 'edge',
  elements: 'element',
  pairs: 'pair',
  sets: 'set',
  limits: 'limit',
};

/** The first line of a summary, for a document that has been checked. */
export function describeDocument(file: string, problem: object): string {
  const fields = problem as Fields;
  const sizes = Object.entries(LISTS).flatMap(([key, entry]) => {
    const list = fields[key];
    return Array.isArray(list) ? [count(list.length, entry)] : [];
  });
  const k = fields.k === undefined ? [] : [`k = ${fields.k}`];
  return `Read ${file}: ${[fields.problem, ...sizes, ...k].join(', ')}.`;
}

/** Refuses a result that was given in place of a problem, which would otherwise be faulted for an unknown key. */
export function expectProblem<Document>(document: Document): Document {
  if (isFields(document) && 'status' in document && 'certificate' in document) {
    throw new InputError('this is a result; expected a problem document');
  }
  return document;
}
