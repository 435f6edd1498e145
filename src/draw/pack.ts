/** A picture as compact JSON: a city's nodes and links go column by column, and its courses as steps. */
import type { NetworkPicture, Picture, PictureLink, PictureNode } from './picture.js';

/** A field that some entries lack is 0 in those. No field of a node or a link has 0 as a value that differs from none. */
type Columns = Record<string, unknown[]>;

export type PackedPicture =
  | Exclude<Picture, NetworkPicture>
  | (Omit<NetworkPicture, 'nodes' | 'links'> & { readonly nodes: Columns; readonly links: Columns });

/** The fields that every node or link has, and for which 0 is a value. */
const REQUIRED = ['x', 'y', 'from', 'to'];

function toColumns(entries: readonly object[]): Columns {
  const columns: Columns = {};
  entries.forEach((entry, at) => {
    for (const [key, value] of Object.entries(entry)) {
      if (value === undefined) continue;
      columns[key] ??= new Array(entries.length).fill(0);
      columns[key][at] = value;
    }
  });
  return columns;
}

function fromColumns<Entry>(columns: Columns): Entry[] {
  const keys = Object.keys(columns);
  return (columns[keys[0]] ?? []).map((_, at) => {
    const entry: Record<string, unknown> = {};
    for (const key of keys) entry[key] = columns[key][at] || (REQUIRED.includes(key) ? 0 : undefined);
    return entry as Entry;
  });
}

export function pack(picture: Picture): PackedPicture {
  if (picture.type === 'chart') return picture;
  const { nodes, links } = picture;
  const stepped = links.map((link) => {
    const { x, y } = nodes[link.from];
    return { ...link, course: link.course?.map((value, at, course) => value - (at < 2 ? [x, y][at] : course[at - 2])) };
  });
  return { ...picture, nodes: toColumns(nodes), links: toColumns(stepped) };
}

export function unpack(packed: PackedPicture): Picture {
  if (packed.type === 'chart') return packed;
  const nodes = fromColumns<PictureNode>(packed.nodes);
  const links = fromColumns<PictureLink>(packed.links);
  for (const link of links) {
    let { x, y } = nodes[link.from];
    link.course = link.course?.map((step, at) => {
      if (at % 2 === 0) x += step;
      else y += step;
      return at % 2 === 0 ? x : y;
    });
  }
  return { ...packed, nodes, links };
}
