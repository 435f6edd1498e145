/** Reading each format at a city's size and at ten times that. A ratio near 10 shows that reading is linear. */
import { type NetworkFormat, readNetwork, writeNetwork } from '../../dist/formats/index.js';
import { ensure, median, table } from '../measure.js';

const USUAL_LINKS = 50_000;
const FORMATS: readonly NetworkFormat[] = ['csv', 'node-link', 'graphology', 'graphml', 'gml', 'dot', 'geojson'];
const WIDTH = 200;

/** A street grid, as rows of from, to, cost and the positions of both ends. */
function gridRows(links: number): number[][] {
  const position = (node: number): number[] => [(node % WIDTH) / 1000, Math.floor(node / WIDTH) / 1000];
  return Array.from({ length: links }, (_, link) => {
    const from = (link >> 1) + 1;
    const to = from + (link % 2 === 0 ? 1 : WIDTH);
    return [from, to, ((link * 7919) % 1000) / 4, ...position(from), ...position(to)];
  });
}

async function gridFile(format: NetworkFormat | 'dimacs', links: number): Promise<Uint8Array> {
  const rows = gridRows(links);
  if (format === 'dimacs') {
    const arcs = rows.map(([from, to, cost]) => `a ${from} ${to} 0 100 ${4 * cost}\n`);
    return Buffer.from(`p min ${links / 2 + WIDTH} ${links}\n${arcs.join('')}`);
  }
  const columns = format === 'geojson' ? 7 : 3;
  const lines = [['from', 'to', 'cost', 'x1', 'y1', 'x2', 'y2'], ...rows].map((row) => row.slice(0, columns).join());
  return Buffer.from(writeNetwork(await readNetwork(lines.join('\n')), format));
}

/** The median of three runs, after one to warm up, from bytes to a network and its costs. */
async function readingMs(bytes: Uint8Array, links: number): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < 4; run++) {
    const start = performance.now();
    const network = await readNetwork(bytes);
    const costs = network.linkColumns.require({ role: 'cost', names: ['cost'] }).numbers();
    times.push(performance.now() - start);
    ensure(costs.length === links, `read ${costs.length} links of ${links}`);
  }
  return median(times.slice(1));
}

export async function run(): Promise<void> {
  const row = table('Reading a street grid', [
    'Format',
    '50,000 links, ms',
    '500,000 links, ms',
    'Ratio',
    'MB a second',
  ]);
  for (const format of [...FORMATS, 'dimacs'] as const) {
    const usual = await readingMs(await gridFile(format, USUAL_LINKS), USUAL_LINKS);
    const bytes = await gridFile(format, 10 * USUAL_LINKS);
    const large = await readingMs(bytes, 10 * USUAL_LINKS);
    row(format, usual, large, large / usual, bytes.length / 1000 / large);
  }
}
