#include "solve/search/local_search.hpp"

#include "core/graph/regions.hpp"
#include "core/support/parallel.hpp"
#include "core/support/random.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/search/annealer.hpp"
#include "solve/search/window.hpp"

namespace ptolemaic {
namespace {

/// A graph of more vertices is halved. On a road network, anything from 10,000 to 50,000 does as well.
constexpr std::size_t largest_window = 15'000;
/// A window reaches this many edges past its cut, so that the vertices there are searched with both sides
/// free. More gained nothing.
constexpr int overlap = 3;
/// The same for the window around the cuts between parts, which has the damage of the repair to undo. Half or
/// twice as wide was 0.1% heavier on a road network.
constexpr int boundary_width = 12;
/// A vertex of that window gets this many times the time of one in a part, since the parts' threads all work
/// on it.
constexpr double boundary_cost = 1.5;
/// Without a clock the parts must not depend on the threads.
constexpr unsigned parts_without_clock = 2;

/// Adds the vertices within `distance` edges.
Flags widened(const Graph& graph, Flags set, int distance) {
  Vertices front = listed(set);
  for (int step = 0; step < distance; ++step) {
    for (const Vertex v : std::exchange(front, {})) {
      for (const Vertex u : graph.neighbours(v)) {
        if (!std::exchange(set[u], 1)) front.push_back(u);
      }
    }
  }
  return set;
}

double deleted_within(const Flags& answer, const Flags& window) {
  return static_cast<double>(
      std::transform_reduce(answer.begin(), answer.end(), window.begin(), std::size_t{0}));
}

void search_within(const Graph& graph, const Flags& window, Flags& answer, SearchOptions options) {
  if (options.budget.spent()) return options.on_stop(Stop::time_limit);
  options.floor = 0;
  search_window(graph, window, answer, [&](const Graph& smaller, Flags start) {
    // If it has hardly shrunk, halving again might never end.
    const bool has_shrunk = 5 * std::size_t{smaller.size()} < 4 * std::size_t{graph.size()};
    return (has_shrunk ? local_search : anneal_in_rounds)(smaller, std::move(start), options);
  });
}

Flags search_in_sequence(const Graph& graph, const Jagged<Vertex>& parts, Flags answer,
                         const SearchOptions& options) {
  std::vector<Flags> windows;
  std::vector<double> loads;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    windows.push_back(widened(graph, flagged(graph.size(), parts[i]), overlap));
    loads.push_back(1 + deleted_within(answer, windows.back()));
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    SearchOptions own = options;
    own.budget = options.budget.share(
        loads[i] / std::accumulate(loads.begin() + static_cast<std::ptrdiff_t>(i), loads.end(), 0.0));
    own.seed = seed_for(options.seed, i);
    search_within(graph, windows[i], answer, std::move(own));
  }
  return answer;
}

/// The ends of the edges between two parts.
Flags ends_of_cuts(const Graph& graph, const Jagged<Vertex>& parts) {
  std::vector<std::uint32_t> part_of(graph.size());
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    for (const Vertex v : parts[i]) part_of[v] = i;
  }
  Flags ends(graph.size());
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (part_of[u] != part_of[v]) ends[u] = ends[v] = 1;
  });
  return ends;
}

Flags search_side_by_side(const Graph& graph, const Jagged<Vertex>& parts, const Flags& start,
                          const SearchOptions& options) {
  const Flags boundary = widened(graph, ends_of_cuts(graph, parts), boundary_width);
  const double boundary_share = static_cast<double>(listed(boundary).size()) / graph.size();

  Flags joined = start;
  std::atomic<double> reported{0};
  const auto report = [&](double gain) {
    reported += gain;
    options.on_gain(gain);
  };
  const Budget apart = options.budget.share(1 / (1 + boundary_cost * boundary_share));
  parallel_for(parts.size(), options.threads, [&](std::size_t i, unsigned /*worker*/) {
    const Subgraph part = induced(graph, parts[i]);
    SearchOptions own = options;
    own.budget = apart;
    own.seed = seed_for(options.seed, i);
    own.threads = 1;  // Each part has a thread to itself.
    own.floor = 0;
    own.on_gain = report;
    own.may_partition = false;
    part.write_back(local_search(part.graph, picked(start, part.original), own), joined);
  });
  if (boundary_share > 0) joined = make_minimal(graph, joined);
  SearchOptions last = options;
  last.on_gain = report;
  last.may_partition = false;
  search_within(graph, boundary, joined, std::move(last));
  const double gain = std::max(0.0, weight_of(graph, start) - weight_of(graph, joined));
  options.on_gain(gain - reported);
  return gain > 0 ? joined : start;
}

}  // namespace

Flags local_search(const Graph& graph, Flags start, const SearchOptions& options) {
  if (graph.size() == 0 || options.budget.spent() || options.sweeps <= 0) return start;
  if (graph.size() <= largest_window) return anneal_in_rounds(graph, std::move(start), options);
  const unsigned threads = options.budget.limited() ? options.threads : parts_without_clock;
  const std::size_t parallel_parts =
      options.may_partition ? std::min<std::size_t>(threads, 2 * graph.size() / largest_window) : 1;
  const Jagged<Vertex> parts = thinly_cut_parts(graph, std::max<std::size_t>(2, parallel_parts));
  if (parts.size() == 1) return anneal_in_rounds(graph, std::move(start), options);
  return parallel_parts > 1 ? search_side_by_side(graph, parts, start, options)
                            : search_in_sequence(graph, parts, std::move(start), options);
}

bool anneals_well(const Graph& graph) {
  constexpr std::size_t least_size = 100'000;
  return graph.size() > least_size && thinly_cut_parts(graph, 2).size() > 1;
}

double open_sweep_work(const Pieces& pieces) {
  double work = 1;
  for (const std::size_t piece : pieces.open()) work += sweep_work(pieces.graph(piece), pieces.answer(piece));
  return work;
}

void search_open_pieces(Pieces& pieces, SearchOptions options) {
  const std::vector<std::size_t> open = pieces.open();
  if (open.empty()) return;
  const auto [copy, graph, start] = pieces.united(open);
  options.floor =
      std::max(options.floor, pieces.total_bound()) - (pieces.total_weight() - weight_of(graph, start));
  pieces.offer_united(open, local_search(graph, start, options));
}

}  // namespace ptolemaic
