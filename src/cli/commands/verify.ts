import { Option } from 'commander';
import { formatDocument } from '../../jobs/documents.js';
import type { Command } from '../command.js';
import { readingOptions, takeReadingFlags } from '../reading-flags.js';
import { EXIT } from '../terminal.js';

export const verify: Command = {
  name: 'verify',
  summary: 'check a saved result against its problem',
  description: 'Check a result and its proof in exact arithmetic, without solving. Exits with 1 if it is rejected.',
  files: {
    problem: 'a problem document, as --save-problem writes it',
    result: 'a result document, as --json prints it; "-" is standard input',
  },
  options: [new Option('--json', 'print { valid, reason } instead of the summary'), ...readingOptions('document')],
  examples: ['subflow verify problem.json result.json'],
  async run({ paths, flags, files, terminal }): Promise<number> {
    const { reading, rest } = takeReadingFlags(flags, 'document');
    const problem = await files.read(paths[0], reading);
    const result = await files.read(paths[1], reading);
    const { verdict, summary } = await (await import('../../jobs/verify.js')).verifyJob(problem, result);
    terminal.print('json' in rest ? formatDocument(verdict) : `${summary.join('\n')}\n`);
    return verdict.valid ? EXIT.solved : EXIT.refuted;
  },
};
