/** The job of `subflow solve`: any problem document. */
import { readDocument } from '../formats/read.js';
import { InputError } from '../model/input-error.js';
import { type Problem, readTag } from '../model/kinds.js';
import { solve } from '../problems/solve.js';
import { describeDocument, expectProblem } from './documents.js';
import type { InputFile, JobSettings, Outcome } from './job.js';
import { loadView } from './kinds/index.js';
import { inFile } from './solving.js';

export async function solveJob(file: InputFile, settings: JobSettings): Promise<Outcome> {
  const fileName = file.options.file;
  const document = await readDocument(file.bytes, file.options);
  const tag = inFile(fileName, () => readTag(expectProblem(document)));
  const problem = document as Problem;
  const graphOutput = settings.outputs.find((format) => !['csv', 'tsv', 'json', 'result.json'].includes(format));
  if (graphOutput !== undefined && !('arcs' in problem || 'edges' in problem)) {
    throw new InputError(`this problem has no arcs to write as .${graphOutput}; use .csv or .json`, {
      file: fileName,
    });
  }
  const result = inFile(fileName, () => solve(problem, settings.solve));
  const view = await loadView(tag);
  return {
    problem,
    result,
    summary: () => [describeDocument(fileName, problem), ...view.describe(problem, result)],
    write: async (format) => {
      const columns = view.columns(problem, result);
      return columns && (await import('./document-output.js')).writeDocumentAnswer(problem, columns, format);
    },
  };
}
