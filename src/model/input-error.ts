/** Where bad input was found: a field of a document, or a position in a file. Lines and columns count from 1. */
export interface InputPlace {
  /** The field, such as `arcs[3].cost`. */
  readonly path?: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** Malformed input. The message names the place and the cause, and is fit to show to a user as it is. */
export class InputError extends Error implements InputPlace {
  override readonly name: string = 'InputError';
  /** The cause, without the place. */
  readonly reason: string;
  readonly path?: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(reason: string, place: InputPlace = {}, options?: { cause?: unknown }) {
    const where = describePlace(place);
    super(where === '' ? reason : `${where}: ${reason}`, options);
    this.reason = reason;
    this.path = place.path;
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
  }
}

function describePlace({ file, line, column, path }: InputPlace): string {
  const parts = [file, line && `line ${line}`, column && `column ${column}`, path];
  return parts.filter(Boolean).join(', ');
}
