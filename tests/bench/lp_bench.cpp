// Times the first-order solver on the prices of one cover of each graph, beside Clp and the memory's
// bandwidth.
#include <fmt/format.h>

#include "bandwidth.hpp"
#include "core/weights/working_graph.hpp"
#include "files/artifact/instance_reader.hpp"
#include "lp/first_order/packing_lp.hpp"
#include "lp/simplex.hpp"
#include "solve/bound/quick_rows.hpp"
#include "solve/presolve/kernel.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t passes_per_solve = 32;
constexpr int solves = 16;
constexpr double clp_seconds = 10;

/// All that a pass over one block with discounts reads, once each.
double bytes_per_pass(const BlockLayout& block, std::size_t columns) {
  return sizeof(float) *
         static_cast<double>(4 * block.columns.sources.size() + block.rows.sources.size() +
                             4 * block.rows.lines.size() + 5 * block.columns.lines.size() + 5 * columns);
}

void time_first_order(const Graph& graph, const PackingRows& cliques, const Kernels& kernels,
                      unsigned threads) {
  PackingLp lp(graph.weights(), kernels);
  const auto block = lp.add(cliques);
  std::vector<std::pair<double, double>> bounds_and_seconds;
  const double started = now();
  for (int solve = 0; solve < solves; ++solve) {
    lp.iterate(passes_per_solve, 1, threads);
    bounds_and_seconds.emplace_back(lp.bound(), now() - started);
  }
  const double pass = bounds_and_seconds.back().second / (solves * passes_per_solve);
  const auto near =
      std::ranges::find_if(bounds_and_seconds, [&](const auto& at) { return at.first >= 0.99 * lp.bound(); });
  fmt::print("  {:8} x{}  {:.1f}, 99% of it in {:.3f} s; {:.2f} ns an entry, {:.1f} GB/s\n", kernels.name,
             threads, lp.bound(), near->second, 1e9 * pass / static_cast<double>(lp.entries()),
             1e-9 * bytes_per_pass(*block, graph.size()) / pass);
}

/// The same LP in x = 1 - k, with a column for each discount.
void time_clp(const Graph& graph, const PackingRows& cliques) {
  LinearProgram program{.costs = graph.weights()};
  std::vector<std::vector<Term>> discounts(graph.size());
  for (std::size_t clique = 0; clique < cliques.columns.size(); ++clique) {
    std::vector<Term> terms;
    for (const Vertex v : cliques.columns[clique]) {
      const auto discount = static_cast<std::uint32_t>(program.costs.size());
      program.costs.push_back(0);
      terms.insert(terms.end(), {{v, 1}, {discount, 1}});
      discounts[v].push_back({discount, -1});
    }
    if (!terms.empty()) program.add_row(terms, static_cast<double>(cliques.columns[clique].size()) - 1);
  }
  for (Vertex v = 0; v < graph.size(); ++v) {
    discounts[v].push_back({v, -1});
    program.add_row(discounts[v], -1);
  }
  const double started = now();
  Simplex simplex(program, weight_of(graph, Flags(graph.size(), 1)));
  const bool is_solved = simplex.solve(Simplex::unlimited, Budget(started + clp_seconds));
  fmt::print("  Clp          {:.1f}, {} {:.3f} s\n", simplex.lower_bound(),
             is_solved ? "optimal in" : "stopped after", now() - started);
}

void time_graph(const std::string& path) {
  InstanceReader reader(path, {}, [](const std::string& /*note*/) {});
  const Artifact artifact = reader.next().value();
  const Kernel kernel(artifact.working().graph());
  if (kernel.pieces().empty()) return fmt::print("{}: is ptolemaic already\n", path);
  const Graph& graph = kernel.pieces().back().graph;
  const PackingRows cliques = quick_bound(graph, Budget(0), available_cores()).covers.front().cliques;
  fmt::print("{}: {} entries\n", path, cliques.columns.items().size());
  for (const Kernels& kernels : available_kernels()) time_first_order(graph, cliques, kernels, 1);
  time_first_order(graph, cliques, available_kernels().front(), available_cores());
  time_clp(graph, cliques);
}

}  // namespace
}  // namespace ptolemaic

int main(int argc, char** argv) try {
  ptolemaic::print_bandwidth();
  for (const char* path : std::span(argv, argc).subspan(1)) ptolemaic::time_graph(path);
} catch (const std::exception& error) {
  fmt::print(stderr, "lp-bench: {}\n", error.what());
  return 2;
}
