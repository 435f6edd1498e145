/** The two commands that work from a root. */
import { Option } from 'commander';
import { NETWORK_OUTPUTS } from '../../jobs/network-output.js';
import type { ConnectOptions } from '../../jobs/rooted/connect.js';
import type { RootedOptions } from '../../jobs/rooted/network.js';
import { MAX_K } from '../../model/document.js';
import type { Command } from '../command.js';
import { wholeNumber } from '../flags.js';
import { jobCommand } from '../job-command.js';

/** `things` is what `k` counts. */
function rootedOptions(things: string): Option[] {
  return [
    new Option('--root <node>', 'the root, by id, label or name').makeOptionMandatory(),
    new Option('-k <count>', `how many ${things}`).argParser(wholeNumber(1, MAX_K)).default(1),
    new Option('--toward', `the ${things} lead to the root, not from it`),
    new Option('--undirected', 'every link runs both ways'),
    new Option('--cost <column>', 'the cost of each link; with no costs in the file, its length or else 1'),
  ];
}

export const trees: Command = jobCommand<RootedOptions>({
  name: 'trees',
  summary: 'find the cheapest backup trees that share no arc',
  description:
    'Find the cheapest k trees that each lead from the root to every node, and share no arc. A two-way link is two ' +
    "opposite arcs. With --toward, -o FILE.csv holds each node's next hop in each tree.",
  file: 'a graph or a table of links',
  reads: 'network',
  options: rootedOptions('trees'),
  outputs: [...NETWORK_OUTPUTS, 'links.csv', 'nodes.csv'],
  examples: [
    'subflow trees backbone.gml --root Berlin -k 2 --cost dist',
    'subflow trees links.csv --undirected --root Hub -k 2 --toward -o hops.csv',
  ],
  job: async (file, flags, context) => (await import('../../jobs/rooted/trees.js')).treesJob(file, flags, context),
});

export const connect: Command = jobCommand<ConnectOptions>({
  name: 'connect',
  summary: 'find the cheapest links to add for k separate routes',
  description:
    'Find the cheapest candidate links to add, so that k routes that share no link lead from the root to each node, ' +
    'or to one target. For two-way candidates with k of 2 or more and no target, the answer comes with a lower ' +
    'bound, and may not be the cheapest.',
  file: 'a graph or a table of existing and candidate links',
  reads: 'network',
  options: [
    ...rootedOptions('routes'),
    new Option('--target <node>', 'the only node that needs the routes'),
    new Option('--existing <column[=value]>', 'what marks the links that exist already'),
    new Option('--candidate <column[=value]>', 'what marks the links that may be added').conflicts('existing'),
  ],
  outputs: NETWORK_OUTPUTS,
  examples: [
    'subflow connect links.csv --root Hub -k 2 -o plan.csv',
    'subflow connect network.gml --root Hub --target Port -k 3 --existing status=live',
  ],
  job: async (file, flags, context) => (await import('../../jobs/rooted/connect.js')).connectJob(file, flags, context),
});
