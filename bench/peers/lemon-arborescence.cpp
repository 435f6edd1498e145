// Reads "nodes arcs root", then "from to cost" for each arc. Prints the cheapest arborescence's cost, and the median
// milliseconds of three warm runs of LEMON's MinCostArborescence. Building the graph is not timed.
#include <algorithm>
#include <chrono>
#include <iostream>
#include <vector>

#include <lemon/min_cost_arborescence.h>
#include <lemon/smart_graph.h>

using Graph = lemon::SmartDigraph;
using Costs = Graph::ArcMap<long long>;

int main() {
  int nodeCount, arcCount, root;
  std::cin >> nodeCount >> arcCount >> root;
  Graph graph;
  Costs costs(graph);
  for (int node = 0; node < nodeCount; node++) graph.addNode();
  for (int arc = 0; arc < arcCount; arc++) {
    int from, to;
    long long cost;
    std::cin >> from >> to >> cost;
    costs[graph.addArc(graph.nodeFromId(from), graph.nodeFromId(to))] = cost;
  }
  if (!std::cin) return 1;

  long long total = 0;
  std::vector<double> times;
  for (int run = 0; run < 4; run++) {
    const auto start = std::chrono::steady_clock::now();
    lemon::MinCostArborescence<Graph, Costs> solver(graph, costs);
    solver.run(graph.nodeFromId(root));
    total = solver.arborescenceCost();
    const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
    if (run > 0) times.push_back(elapsed.count());
  }
  std::sort(times.begin(), times.end());
  std::cout << total << ' ' << times[1] << '\n';
}
