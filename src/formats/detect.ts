/** Tells a text's format from how it starts. Whatever is nothing else is a table. */
import { endOfLine } from './text/position.js';

export type TextFormat = 'json' | 'xml' | 'dot' | 'gml' | 'dimacs' | 'table';

const HEAD = 1 << 16;
/** A table may also start with a bracket: `[Roads]`, or a GUID in braces. */
const JSON_START = /^(?:\{(?![0-9a-f]{8}-|\w*\}[,;\t ])|\[\s*(?:[[{\]"]|-?\d[\d.]*\s*,|$))/i;
const XML_START = /^<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|osm|gexf|kml|gpx|html|svg)[\s>/]|\w+\s+xmlns)/i;
const DOT_START = /^(?:strict\s+(?:di)?graph\b|digraph(?:\s|["{]|$)|graph\s*(?:"[^"]*"\s*|[^\s"{[,;]+\s*)?\{)/i;
const GML_START = /^(?:[a-z]\w*\s+(?:"[^"]*"|[\d.]+)\s+){0,20}graph\s*\[/i;

export function detectText(text: string): TextFormat {
  const head = text.slice(skipComments(text)).slice(0, HEAD);
  if (JSON_START.test(head)) return 'json';
  if (XML_START.test(head)) return 'xml';
  if (DOT_START.test(head)) return 'dot';
  if (GML_START.test(head.replace(/^[ \t]*#.*/gm, ''))) return 'gml';
  return isDimacs(text) ? 'dimacs' : 'table';
}

/** The name of an XML text's first element, without its prefix. */
export function xmlRoot(head: string): string | undefined {
  for (let at = head.indexOf('<'); at >= 0; at = head.indexOf('<', at + 1)) {
    if (head.startsWith('<!--', at)) {
      at = head.indexOf('-->', at);
      if (at < 0) return undefined;
    } else if (!'?!'.includes(head[at + 1])) {
      return /^<(?:[\w.-]+:)?([\w.-]+)/.exec(head.slice(at, at + 100))?.[1];
    }
  }
  return undefined;
}

export function startsLikeXml(head: string): boolean {
  return XML_START.test(head.trimStart());
}

/** The offset of the first thing that is neither white space nor a comment of DOT or GML. */
function skipComments(text: string): number {
  let at = 0;
  for (;;) {
    while (text.charCodeAt(at) <= 32) at++;
    if (text[at] === '#' || text.startsWith('//', at)) at = endOfLine(text, at);
    else if (text.startsWith('/*', at) && text.includes('*/', at)) at = text.indexOf('*/', at) + 2;
    else return at;
  }
}

/** True if a problem line comes with only comments, nodes and arcs above it, or if it alone is missing. */
function isDimacs(text: string): boolean {
  let fullArcs = 0;
  for (let at = 0, lines = 0; at < text.length && lines < 100; at = endOfLine(text, at) + 1) {
    const line = text.slice(at, Math.min(endOfLine(text, at), at + 200)).trim();
    if (line === '' || /^[c#%]/i.test(line)) continue;
    if (/^p\s+(?:min|max|asn|sp|edge|col|cnf)(?:\s|$)/i.test(line)) return true;
    if (/^a(?:\s+-?\d+){5}$/.test(line)) fullArcs++;
    else if (!/^[an]\s+\d+\s/.test(line)) return false;
    lines++;
  }
  return fullArcs > 0;
}
