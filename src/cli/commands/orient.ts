import { Option } from 'commander';
import { NETWORK_OUTPUTS } from '../../jobs/network-output.js';
import type { OrientJobOptions } from '../../jobs/streets/job.js';
import { MAX_K } from '../../model/document.js';
import type { Command } from '../command.js';
import { amount, wholeNumber } from '../flags.js';
import { jobCommand } from '../job-command.js';
import { readIfNamed, STREET_FILE, streetFlags } from './street-flags.js';

type Flags = Omit<OrientJobOptions, 'within' | 'boundary'> & { readonly within?: string; readonly boundary?: string };

export const orient: Command = jobCommand<Flags>({
  name: 'orient',
  summary: 'make a network one-way, so that everything stays reachable',
  description:
    'Give each local street one direction, so that every junction still reaches every other, turning round as few ' +
    'metres of one-way street as possible. Among the equally cheap plans, search for one with short detours.',
  file: STREET_FILE,
  reads: 'streets',
  options: [
    new Option('-k <count>', 'how many separate routes between any two junctions')
      .argParser(wholeNumber(1, MAX_K))
      .default(1),
    new Option('--all', 'make main roads one-way too'),
    new Option('--within <file>', 'change only the streets inside these GeoJSON polygons'),
    new Option('--toward <place>', 'streets should lead to this street name, id, or LATITUDE,LONGITUDE'),
    new Option('--effort <factor>', 'how long to search for short detours; 0 is not at all (default: 1)').argParser(
      amount,
    ),
    new Option('--seed <number>', 'for the sample of trips and the search (default: 0)').argParser(wholeNumber(0)),
    ...streetFlags(),
    new Option('--reverse-cost <column>', "a table's costs against each row's direction"),
  ],
  outputs: NETWORK_OUTPUTS,
  examples: [
    'subflow orient city.osm.pbf --within district.geojson -o plan.geojson',
    'subflow orient city.osm.pbf --all --toward "Harbour Road"',
    'subflow orient aisles.csv -k 2 -o plan.csv',
  ],
  job: async (file, flags, context) => {
    const within = await readIfNamed(flags.within, context);
    const boundary = await readIfNamed(flags.boundary, context);
    return (await import('../../jobs/streets/job.js')).orientJob(file, { ...flags, within, boundary }, context);
  },
});
