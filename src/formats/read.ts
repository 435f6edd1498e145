/** The way in: unpacks and decodes a file, tells its format, and loads the one reader that it needs. */
import { InputError } from '../model/input-error.js';
import { quote, suggest } from '../model/wording.js';
import { detectText, startsLikeXml, type TextFormat, xmlRoot } from './detect.js';
import { LIMITS, megabytes } from './limits.js';
import { withDirections } from './network/directions.js';
import { networkFromTable } from './network/from-table.js';
import type { Network } from './network/network.js';
import { withPositions } from './network/positions.js';
import { FORMATS, type Format, type ReadOptions } from './options.js';
import type { OsmExtract } from './osm/extract.js';
import { isOsmPbf } from './osm/sniff.js';
import { joinOsmnxArcs } from './readers/osmnx.js';
import { networkFromPgRouting, pgRoutingNotes, suggestsPgRouting } from './readers/pgrouting.js';
import type { Table } from './table/table.js';
import { type DecodedText, decodeChunks, decodeText } from './text/decode.js';
import { parseJson } from './text/json.js';

/** What a file holds. */
export type Input =
  | { readonly kind: 'table'; readonly table: Table }
  | { readonly kind: 'network'; readonly network: Network }
  | { readonly kind: 'document'; readonly document: unknown }
  | { readonly kind: 'osm'; readonly format: 'osm-pbf' | 'osm-xml'; readonly extract: OsmExtract };

/** A file's contents. A string is text that is already decoded. */
export type Contents = Uint8Array | ArrayBuffer | string;

const SYNTAX: Readonly<Record<Format, TextFormat>> = {
  csv: 'table',
  tsv: 'table',
  edgelist: 'table',
  xlsx: 'table',
  pgrouting: 'table',
  json: 'json',
  'node-link': 'json',
  graphology: 'json',
  geojson: 'json',
  graphml: 'xml',
  osm: 'xml',
  gml: 'gml',
  dot: 'dot',
  dimacs: 'dimacs',
};

/** Files that people try, by their first bytes, and what to do about each. */
const UNREAD: readonly (readonly [string, string])[] = [
  ['\xd0\xcf\x11\xe0', 'an old (.xls) or password-protected Excel file; save it as .xlsx or CSV'],
  ['BZh91AY', 'packed with bzip2; unpack it first (only gzip is read directly)'],
  ['\xfd7zXZ', 'packed with xz; unpack it first (only gzip is read directly)'],
  ['\x28\xb5\x2f\xfd', 'packed with Zstandard; unpack it first (only gzip is read directly)'],
  ['7z\xbc\xaf', 'a 7-Zip archive; unpack it first (only gzip is read directly)'],
  ['SQLite format 3', 'a GeoPackage or SQLite database; export the layer as GeoJSON or CSV'],
  ['\0\0\x27\x0a', 'a shapefile; export it as GeoJSON'],
  ['PAR1\x15', 'a Parquet file; export it as CSV'],
  ['%PDF-', 'a PDF; the data must come as a table or a graph file'],
];

/** Reads a file of any supported format. Throws `InputError`, with the place and the cause, for one it cannot. */
export async function readInput(contents: Contents, options: ReadOptions = {}): Promise<Input> {
  const format = checkOptions(options);
  const data = await unpack(contents, options);
  let input = typeof data === 'string' ? undefined : await readBinary(data, format, options);
  input ??= await readText(decodeNonEmpty(data, options), format, options);
  if (format !== 'pgrouting') return input;
  return { kind: 'network', network: networkFromPgRouting(expectTable(input, options), options) };
}

/** Reads a graph file, or a table with a row for each link. */
export async function readNetwork(contents: Contents, options: ReadOptions = {}): Promise<Network> {
  return toNetwork(await readInput(contents, options), options);
}

/** Reads CSV, TSV, a plain list, a workbook or a JSON list of records. */
export async function readTable(contents: Contents, options: ReadOptions = {}): Promise<Table> {
  return expectTable(await readInput(contents, options), options);
}

/** Reads a problem or a result, which `solve` and `verify` then check. */
export async function readDocument(contents: Contents, options: ReadOptions = {}): Promise<unknown> {
  const { file } = options;
  const { text } = decodeNonEmpty(await unpack(contents, options), options);
  if (options.format === undefined && detectText(text) !== 'json' && !/^\s*[[{]/.test(text)) {
    throw new InputError('expected a JSON document, which starts with "{"', { file, line: 1 });
  }
  return parseJson(text, file).strict();
}

function toNetwork(input: Input, options: ReadOptions = {}): Network {
  if (input.kind === 'network') return input.network;
  if (input.kind !== 'table') throw mismatch(input, 'a graph or a table of links', options);
  const network = joinOsmnxArcs(
    withDirections(withPositions(networkFromTable(input.table, options), options)),
    options,
  );
  if (options.format !== undefined) return network;
  return { ...network, notes: [...network.notes, ...pgRoutingNotes(input.table)] };
}

/** `toNetwork` for a job that prices the links. Read as it stands, pgRouting's −1 would be the cheapest link of all. */
export function toPricedNetwork(input: Input, options: ReadOptions): Network {
  const network = toNetwork(input, options);
  if (input.kind !== 'table' || options.format !== undefined || !suggestsPgRouting(input.table)) return network;
  const reason = 'this looks like a pgRouting table, in which a negative cost means no such direction';
  const remedy = `give --format pgrouting, or --format ${network.format} to take the costs as they are`;
  throw new InputError(`${reason}; ${remedy}`, { file: network.file });
}

function expectTable(input: Input, options: ReadOptions): Table {
  if (input.kind !== 'table') throw mismatch(input, 'a table', options);
  return input.table;
}

function mismatch(input: Input, wanted: string, { file }: ReadOptions): InputError {
  let found = input.kind === 'osm' ? 'an OpenStreetMap extract, which only repair and orient read' : 'a graph file';
  if (input.kind === 'document') {
    const tagged = (input.document as { problem?: unknown } | null)?.problem !== undefined;
    found = tagged ? 'a problem or result document (see subflow solve)' : 'JSON with no "links", "edges" or "features"';
  }
  return new InputError(`expected ${wanted}, but this is ${found}`, { file });
}

function checkOptions({ format, decimal }: ReadOptions): Format | undefined {
  if (decimal !== undefined && decimal !== 'point' && decimal !== 'comma') {
    throw new InputError(`--decimal takes "point" or "comma", not ${quote(decimal)}`);
  }
  if (format === undefined || FORMATS.includes(format as Format)) return format as Format | undefined;
  throw new InputError(`unknown format ${quote(format)}; ${suggest(String(format), FORMATS)}`);
}

async function unpack(contents: Contents, options: ReadOptions): Promise<Uint8Array | string> {
  const { file } = options;
  if (typeof contents === 'string') return contents;
  const bytes = contents instanceof ArrayBuffer ? new Uint8Array(contents) : contents;
  if (!ArrayBuffer.isView(bytes)) {
    throw new InputError(`expected a file's contents, as bytes or text, got ${quote(contents)}`, { file });
  }
  if (bytes.length > LIMITS.bytes)
    throw new InputError(`the file is past the limit of ${megabytes(LIMITS.bytes)}`, { file });
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const data = isGzip ? (await import('./text/gunzip.js')).gunzip(bytes, options) : bytes;
  const head = String.fromCharCode(...data.subarray(0, 16));
  const unread = UNREAD.find(([signature]) => head.startsWith(signature));
  if (unread !== undefined) throw new InputError(`this is ${unread[1]}`, { file });
  return data;
}

function decodeNonEmpty(data: Uint8Array | string, options: ReadOptions): DecodedText {
  const decoded = decodeText(data, options);
  if (!/\S/.test(decoded.text)) throw new InputError('the file is empty', { file: options.file });
  return decoded;
}

/** The formats that are never held as one string. */
async function readBinary(
  bytes: Uint8Array,
  format: Format | undefined,
  options: ReadOptions,
): Promise<Input | undefined> {
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
  if (format === 'xlsx' || (isZip && (format === undefined || format === 'pgrouting'))) {
    return { kind: 'table', table: (await import('./readers/xlsx.js')).readXlsx(bytes, options) };
  }
  if (format !== undefined && format !== 'osm') return undefined;
  if (isOsmPbf(bytes)) {
    return { kind: 'osm', format: 'osm-pbf', extract: (await import('./osm/pbf.js')).readOsmPbf(bytes, options.file) };
  }
  const [head = ''] = decodeChunks(bytes.subarray(0, 1 << 14), options);
  const isOsm = format === 'osm' || (startsLikeXml(head) && xmlRoot(head) === 'osm');
  return isOsm ? readOsmText(decodeChunks(bytes, options), options) : undefined;
}

async function readOsmText(text: string | Iterable<string>, { file }: ReadOptions): Promise<Input> {
  return { kind: 'osm', format: 'osm-xml', extract: (await import('./osm/xml.js')).readOsmXml(text, file) };
}

async function readText(decoded: DecodedText, format: Format | undefined, options: ReadOptions): Promise<Input> {
  const { text } = decoded;
  const found = (network: Network): Input => ({
    kind: 'network',
    network: joinOsmnxArcs(withDirections({ ...network, notes: [...decoded.notes, ...network.notes] }), options),
  });
  if (format === 'xlsx') throw new InputError('a workbook must be given as bytes, not as text', { file: options.file });
  switch (format === undefined || format === 'pgrouting' ? detectText(text) : SYNTAX[format]) {
    case 'table':
      return { kind: 'table', table: (await import('./readers/delimited.js')).readDelimited(decoded, options) };
    case 'dimacs':
      return found((await import('./readers/dimacs.js')).readDimacs(text, options));
    case 'gml':
      return found((await import('./readers/gml.js')).readGml(text, options));
    case 'dot':
      return found((await import('./readers/dot.js')).readDot(text, options));
    case 'xml':
      if (format === 'osm' || (format === undefined && xmlRoot(text) === 'osm')) return readOsmText(text, options);
      return found((await import('./readers/graphml.js')).readGraphml(text, options));
    case 'json': {
      const content = (await import('./readers/json.js')).readJson(text, format, options);
      return content.kind === 'network' ? found(content.network) : content;
    }
  }
}
