/** `subflow/draw`: a problem and its result as a picture. */
import { FieldReader } from '../model/fields.js';
import type { Problem, ResultOf } from '../model/kinds.js';
import { checkPair } from './check.js';
import { documentPicture } from './kinds/index.js';
import type { Picture } from './picture.js';
import { pictureReport } from './report.js';
import { pictureSvg } from './svg.js';

/** The options of `drawSvg`. */
export interface DrawOptions {
  /** In place of the heading that states the objective. */
  readonly title?: string;
}

/** The options of `drawReport`. */
export interface ReportOptions extends DrawOptions {
  /** Lines of text to set beneath the picture. */
  readonly summary?: readonly string[];
}

/** An SVG document with a heading and a legend. A node's `data` may give its `label`, and `x`, `y` or `lon`, `lat`. */
export function drawSvg<Given extends Problem>(
  problem: Given,
  result: ResultOf<Given>,
  options: DrawOptions = {},
): string {
  return pictureSvg(draw(problem, result, new FieldReader('options', ['title']), options));
}

/** A self-contained HTML document: the picture, which pans and zooms, and a table of the answer that leads into it. */
export function drawReport<Given extends Problem>(
  problem: Given,
  result: ResultOf<Given>,
  options: ReportOptions = {},
): string {
  const reader = new FieldReader('options', ['title', 'summary']);
  const picture = draw(problem, result, reader, options);
  const lines = options.summary === undefined ? [] : reader.list(options.summary, 'summary');
  return pictureReport(
    picture,
    lines.map((line, at) => reader.id(line, `summary[${at}]`)),
  );
}

function draw(problem: unknown, result: unknown, reader: FieldReader, options: unknown): Picture {
  const { title } = reader.object(options);
  const picture = documentPicture(...checkPair(problem, result));
  return title === undefined ? picture : { ...picture, title: reader.id(title, 'title') };
}
