/** The way out: a network, with an answer added, as the text of a file. */
import { InputError } from '../model/input-error.js';
import { quote, suggest } from '../model/wording.js';
import type { Network } from './network/network.js';
import type { Answer } from './writers/answer.js';
import { writeLinkTable } from './writers/delimited.js';
import { writeDot } from './writers/dot.js';
import { writeGeoJson } from './writers/geojson.js';
import { writeGml } from './writers/gml.js';
import { writeGraphml } from './writers/graphml.js';
import { writeGraphology, writeNodeLink } from './writers/json-graph.js';

export type { Answer } from './writers/answer.js';
export { writeTable } from './writers/delimited.js';
export { writeDimacsSolution } from './writers/dimacs.js';

/** The formats that `writeNetwork` writes. */
export type NetworkFormat = 'csv' | 'tsv' | 'geojson' | 'graphml' | 'gml' | 'dot' | 'node-link' | 'graphology';

const WRITERS: Readonly<Record<NetworkFormat, (network: Network, answer: Answer) => string>> = {
  csv: (network: Network, answer: Answer): string => writeLinkTable(network, 'csv', answer),
  tsv: (network: Network, answer: Answer): string => writeLinkTable(network, 'tsv', answer),
  geojson: writeGeoJson,
  graphml: writeGraphml,
  gml: writeGml,
  dot: writeDot,
  'node-link': writeNodeLink,
  graphology: writeGraphology,
};

/** The network's nodes, links and attributes, and after them those of `answer`. */
export function writeNetwork(network: Network, format: NetworkFormat, answer: Answer = {}): string {
  if (Object.hasOwn(WRITERS, format)) return WRITERS[format](network, answer);
  throw new InputError(`cannot write ${quote(format)}; ${suggest(String(format), Object.keys(WRITERS))}`);
}
