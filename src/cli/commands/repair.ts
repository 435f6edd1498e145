import { Option } from 'commander';
import type { InputFile } from '../../jobs/job.js';
import { NETWORK_OUTPUTS } from '../../jobs/network-output.js';
import type { RepairJobOptions } from '../../jobs/streets/job.js';
import type { Command } from '../command.js';
import { repeated, wholeNumber } from '../flags.js';
import { jobCommand } from '../job-command.js';
import { readIfNamed, STREET_FILE, streetFlags } from './street-flags.js';

type Flags = Omit<RepairJobOptions, 'close' | 'boundary'> & { readonly close?: string[]; readonly boundary?: string };

const POLYGON_FILE = /\.(?:geo)?json(?:\.gz)?$|^-$/i;

export const repair: Command = jobCommand<Flags>({
  name: 'repair',
  summary: 'find one-way traps, and the cheapest streets to mend them',
  description:
    'Find the places that one-way streets let nobody into or out of, and the fewest metres of street to make ' +
    'two-way, or to turn round, so that every trip has a way back. With --close, find what a closure traps.',
  file: STREET_FILE,
  reads: 'streets',
  options: [
    new Option('--by <change>', 'how a street is mended').choices(['two-way', 'reversal']).default('two-way'),
    new Option(
      '--close <street>',
      'close a street name, a way id, or the polygons of a .geojson file; may repeat',
    ).argParser(repeated),
    new Option('--check', 'exit with status 1 if anything is trapped or cut off'),
    new Option('--list <count>', 'the most traps to list (default: 100)').argParser(wholeNumber(0)),
    ...streetFlags(),
  ],
  outputs: NETWORK_OUTPUTS,
  examples: [
    'subflow repair city.osm.pbf -o mends.geojson',
    'subflow repair city.osm.pbf --close "High Street" --close race.geojson',
    'subflow repair aisles.csv --by reversal',
  ],
  job: async (file, flags, context) => {
    const close: (string | InputFile)[] = [];
    for (const each of flags.close ?? []) close.push(POLYGON_FILE.test(each) ? await context.read(each) : each);
    const boundary = await readIfNamed(flags.boundary, context);
    return (await import('../../jobs/streets/job.js')).repairJob(file, { ...flags, close, boundary }, context);
  },
});
