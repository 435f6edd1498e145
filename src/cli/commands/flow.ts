import { Option } from 'commander';
import type { FlowOptions } from '../../jobs/flow/problem.js';
import { NETWORK_OUTPUTS } from '../../jobs/network-output.js';
import type { Command } from '../command.js';
import { jobCommand } from '../job-command.js';

export const flow: Command = jobCommand<Omit<FlowOptions, 'nodes'> & { readonly nodes?: string }>({
  name: 'flow',
  summary: 'find the cheapest flow, and its bottlenecks',
  description:
    'Find the cheapest flow that meets every supply and demand, or the cheapest among the largest flows from a ' +
    'source to a sink. The summary shows what one more unit of capacity on each bottleneck would save.',
  file: 'a DIMACS file, a graph or a table of links',
  reads: 'network',
  options: [
    new Option('--nodes <file>', 'a table of nodes with their supplies or demands'),
    new Option('--supplies <rule>', 'whether a node must ship all of its supply (default: exact)').choices([
      'exact',
      'at-most',
    ]),
    new Option('--source <node>', 'with --sink: send as much as possible from this node'),
    new Option('--sink <node>', 'with --source: send as much as possible to this node'),
    new Option('--paths', 'split the flow into paths and cycles'),
    new Option('--undirected', 'every link runs both ways'),
    new Option('--cost <column>', 'the cost of one unit on each link'),
    new Option('--capacity <column>', 'the most that each link carries'),
    new Option('--lower <column>', 'the least that each link carries'),
    new Option('--node <column>', 'the ids in the table of nodes'),
    new Option('--supply <column>', 'what each node sends out'),
    new Option('--demand <column>', 'what each node takes in'),
  ],
  outputs: [...NETWORK_OUTPUTS, 'sol', 'dimacs', 'paths.csv'],
  examples: [
    'subflow flow network.min -o network.sol',
    'subflow flow routes.csv --nodes sites.csv -o plan.csv',
    'subflow flow pipes.csv --source Reservoir --sink Town',
  ],
  job: async (file, flags, context) => {
    const nodes = flags.nodes === undefined ? undefined : await context.read(flags.nodes);
    return (await import('../../jobs/flow/job.js')).flowJob(file, { ...flags, nodes }, context);
  },
});
