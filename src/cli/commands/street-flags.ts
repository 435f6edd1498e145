/** The flags that `repair` and `orient` share. */
import { InvalidArgumentError, Option } from 'commander';
import type { InputFile } from '../../jobs/job.js';
import type { Prices } from '../../streets/select.js';
import { amount } from '../flags.js';
import type { JobContext } from '../job-command.js';

export const STREET_FILE = 'an OpenStreetMap extract, an OSMnx graph, GeoJSON lines, or a table of links';

export function streetFlags(): Option[] {
  return [
    new Option('--mode <traveller>', 'whose rules apply on a map (default: car)').choices(['car', 'bike']),
    new Option(
      '--price <street=rate>',
      'the price of a metre, or "never", by road class, way id or name; may repeat',
    ).argParser(price),
    new Option('--margin <metres>', "loose ends this near the map's edge lead off it (default: 100)").argParser(amount),
    new Option('--boundary <file>', "the map's edge as GeoJSON polygons, if it was not cut along its bounds"),
    new Option('--every-street', 'with -o on an extract: write the unchanged streets too'),
    new Option('--cost <column>', "a table's costs"),
  ];
}

function price(text: string, earlier: Prices = {}): Prices {
  const [, key, rate] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  if (key === undefined)
    throw new InvalidArgumentError('Expected a form such as primary=5, 123456=0.5 or service=never.');
  return { ...earlier, [key.trim()]: rate.trim() === 'never' ? 'never' : amount(rate) };
}

export async function readIfNamed(path: string | undefined, context: JobContext): Promise<InputFile | undefined> {
  return path === undefined ? undefined : context.read(path);
}
