/** Problem and result documents as files. */

import { isFields } from '../model/fields.js';
import { harmless } from '../model/text.js';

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
