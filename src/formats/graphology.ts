/** From a graphology graph to the lists of a problem. It needs nothing of graphology but the graph's own `export`. */
import { type Fields, isFields } from '../model/fields.js';
import { InputError } from '../model/input-error.js';
import { quote, suggest } from '../model/wording.js';

/** A graph as graphology's `export()` gives it. */
export interface SerializedGraph {
  readonly options?: { readonly type?: string };
  readonly nodes?: readonly { readonly key: string; readonly attributes?: object }[];
  readonly edges?: readonly {
    readonly key?: string;
    readonly source: string;
    readonly target: string;
    readonly undirected?: boolean;
    readonly attributes?: object;
  }[];
}

/** For each field of the problem, the attribute that holds it: `{ cost: 'weight' }`. */
export type AttributeMap = Readonly<Record<string, string>>;

type Mapped<Fields> = {
  -readonly [Name in keyof Fields]?: Name extends 'fixed' | 'twoWay' | 'forbidden'
    ? boolean
    : Name extends 'group'
      ? string
      : number;
};

/** An arc or an edge. `data` is the key of the graph's edge, by which an answer's indices lead back to the graph. */
export type GraphLink<Fields> = { from: string; to: string; data: string | undefined } & Mapped<Fields>;

export interface GraphLists<LinkFields, NodeFields> {
  readonly nodes: ({ id: string } & Mapped<NodeFields>)[];
  /** One for each edge of the graph, for an orientation. */
  readonly edges: GraphLink<LinkFields>[];
  /** The same, but an undirected edge is two opposite arcs. */
  readonly arcs: GraphLink<LinkFields>[];
}

/**
 * The `nodes`, `edges` and `arcs` of a graph, ready to go into a problem. Where an edge or a node lacks an attribute,
 * the field is left to its default; an attribute that none has is an error.
 */
export function fromGraphology<
  const LinkFields extends AttributeMap = Record<never, string>,
  const NodeFields extends AttributeMap = Record<never, string>,
>(
  graph: SerializedGraph | { export(): SerializedGraph },
  edgeFields?: LinkFields,
  nodeFields?: NodeFields,
): GraphLists<LinkFields, NodeFields> {
  if (!isFields(graph)) throw new InputError(`expected a graphology graph, got ${quote(graph)}`);
  const {
    options,
    nodes = [],
    edges = [],
  } = typeof graph.export === 'function' ? (graph.export() as SerializedGraph) : (graph as SerializedGraph);
  if (!Array.isArray(nodes) || !Array.isArray(edges))
    throw new InputError('expected a graphology graph, with lists of nodes and edges');
  const [ofNode, ofEdge] = [mapper(nodes, nodeFields, 'node'), mapper(edges, edgeFields, 'edge')];
  const links = edges.map((edge) => ({ from: edge.source, to: edge.target, ...ofEdge(edge), data: edge.key }));
  const arcs = links.flatMap((link, index) =>
    edges[index].undirected || options?.type === 'undirected'
      ? [link, { ...link, from: link.to, to: link.from }]
      : [link],
  );
  return { nodes: nodes.map((node) => ({ id: node.key, ...ofNode(node) })), edges: links, arcs } as GraphLists<
    LinkFields,
    NodeFields
  >;
}

function mapper(
  items: readonly { attributes?: object }[],
  fields: AttributeMap = {},
  noun: string,
): (item: { attributes?: object }) => Fields {
  const pairs = Object.entries(fields);
  for (const [, attribute] of pairs) {
    if (items.length === 0 || items.some(({ attributes = {} }) => Object.hasOwn(attributes, attribute))) continue;
    const known = [...new Set(items.flatMap(({ attributes = {} }) => Object.keys(attributes)))];
    throw new InputError(`no ${noun} has the attribute ${quote(attribute)}; ${suggest(attribute, known)}`);
  }
  return ({ attributes = {} }) =>
    Object.fromEntries(
      pairs.flatMap(([field, name]) =>
        Object.hasOwn(attributes, name) ? [[field, (attributes as Fields)[name]]] : [],
      ),
    );
}
