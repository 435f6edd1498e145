"""Reads "nodes arcs root", then "from to cost" for each arc. Prints the cheapest arborescence's cost, and the
milliseconds of one run of NetworkX's minimum_spanning_arborescence. Building the graph is not timed."""

import sys
import time

import networkx

(node_count, _, root), *arcs = (map(int, line.split()) for line in sys.stdin)
graph = networkx.MultiDiGraph()
graph.add_nodes_from(range(node_count))
# NetworkX takes no root, so the root is made the only node that nothing enters.
graph.add_weighted_edges_from((tail, head, cost) for tail, head, cost in arcs if head not in (root, tail))

start = time.perf_counter()
tree = networkx.minimum_spanning_arborescence(graph)
elapsed = time.perf_counter() - start
print(round(tree.size(weight="weight")), 1000 * elapsed)
