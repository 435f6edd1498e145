/** A network written back with its answer, in whichever format was asked for. */
import type { Network } from '../formats/network/network.js';
import type { Answer, NetworkFormat } from '../formats/write.js';
import { InputError } from '../model/input-error.js';

/** The extensions of the formats that any network can be written in. GeoJSON needs coordinates. */
export const NETWORK_OUTPUTS: readonly string[] = [
  'csv',
  'tsv',
  'geojson',
  'graphml',
  'gml',
  'dot',
  'node-link.json',
  'graphology.json',
];

/** What a plain `.json` stands for: a JSON graph is written back as the same kind of JSON. */
export function jsonOutput({ format }: Network): string | undefined {
  return format === 'node-link' || format === 'graphology' ? `${format}.json` : undefined;
}

/** `extension` is one of `NETWORK_OUTPUTS`. */
export async function writeAnswer(network: Network, extension: string, answer: Answer): Promise<string> {
  const { writeNetwork } = await import('../formats/write.js');
  return writeNetwork(network, extension.replace('.json', '') as NetworkFormat, answer);
}

/** Refuses, before any solving, an output that this network cannot give. */
export function checkOutputs({ file, coordinates, geometry }: Network, extensions: readonly string[]): void {
  if (extensions.includes('geojson') && coordinates === undefined && geometry === undefined) {
    throw new InputError('its nodes have no coordinates, so it cannot be written as GeoJSON', { file });
  }
}
