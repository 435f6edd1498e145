import { Option } from 'commander';
import type { AssignOptions } from '../../jobs/assign/job.js';
import type { Command } from '../command.js';
import { repeated } from '../flags.js';
import { jobCommand } from '../job-command.js';

type Flags = Omit<AssignOptions, 'people' | 'tasks'> & { readonly people?: string; readonly tasks?: string };

export const assign: Command = jobCommand<Flags>({
  name: 'assign',
  summary: 'assign people to tasks, under quotas',
  description:
    'Assign people to tasks for the greatest total score: reviewers to papers, staff to shifts, students to ' +
    'projects. A pair that has no score is forbidden. A range is 3, 2..6, ..1 or 1.. with both ends included.',
  file: 'a table with a task, a person and a score on each row, or a matrix of scores',
  reads: 'table',
  options: [
    new Option('--per-task <range>', 'the number of people on each task (default: 1; ..1 for ranked choices)'),
    new Option('--per-person <range>', 'the number of tasks for each person (default: any; 1 for ranked choices)'),
    new Option('--minimize', 'the scores are costs'),
    new Option('--people <file>', 'a table of people, with columns for quotas, and their own min and max'),
    new Option('--tasks <file>', 'a table of tasks, with columns for quotas, and their own min and max'),
    new Option(
      '--quota <rule>',
      'COLUMN:RANGE or COLUMN=VALUE:RANGE; how many people on each task share a value, or for a column of the ' +
        'tasks, how many tasks of each person; may repeat',
    ).argParser(repeated),
    new Option('--rows <what>', 'what each row of scores stands for').choices(['pairs', 'tasks', 'people']),
    new Option('--task <column>', 'the task of each pair'),
    new Option('--person <column>', 'the person of each pair'),
    new Option('--score <column>', 'the score of each pair'),
    new Option('--force <column>', 'yes where the pair must be chosen'),
    new Option('--forbid <column>', 'yes where the pair cannot be chosen'),
  ],
  outputs: ['csv', 'tsv'],
  examples: [
    'subflow assign scores.csv --per-task 3 --per-person 2..6 --people people.csv --quota institution:..1',
    'subflow assign hours.csv --minimize --per-person ..1 -o rota.csv',
  ],
  job: async (file, flags, context) => {
    const people = flags.people === undefined ? undefined : await context.read(flags.people);
    const tasks = flags.tasks === undefined ? undefined : await context.read(flags.tasks);
    return (await import('../../jobs/assign/job.js')).assignJob(file, { ...flags, people, tasks }, context);
  },
});
