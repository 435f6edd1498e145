import { NETWORK_OUTPUTS } from '../../jobs/network-output.js';
import type { Command } from '../command.js';
import { jobCommand } from '../job-command.js';

export const solve: Command = jobCommand({
  name: 'solve',
  summary: 'solve a problem document of any kind',
  description: 'Solve a problem document, check the proof, and show the answer or the reason that there is none.',
  file: 'a problem document, in JSON',
  reads: 'document',
  options: [],
  outputs: NETWORK_OUTPUTS.filter((format) => format !== 'geojson'),
  examples: ['subflow solve problem.json -o result.json', 'subflow solve - --json < problem.json'],
  job: async (file, _, context) => (await import('../../jobs/solve.js')).solveJob(file, context),
});
