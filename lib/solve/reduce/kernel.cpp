#include "solve/reduce/kernel.hpp"

#include <array>

#include "core/graph/connectivity.hpp"
#include "core/graph/twins.hpp"
#include "core/support/rounding.hpp"
#include "solve/clique_forest/kept_graph.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t smallest_obstruction = 4;

/// Drops the vertices that have no edge.
void drop_isolated(Subgraph& current) {
  Vertices kept;
  for (Vertex v = 0; v < current.graph.size(); ++v) {
    if (current.graph.degree(v) > 0) kept.push_back(v);
  }
  if (kept.size() < current.graph.size())
    current = {induced(current.graph, kept).graph, picked(current.original, kept)};
}

/// A longest path of vertices of degree two, with the vertices beyond its ends: `none` if it is a cycle.
struct Chain {
  Vertices inner;  ///< From the first end to the second.
  std::array<Vertex, 2> ends{none, none};
};

Chain chain_through(const Graph& graph, Vertex start) {
  Chain chain{{start}};
  for (const std::size_t side : {0U, 1U}) {
    std::ranges::reverse(chain.inner);
    Vertex previous = start;
    Vertex at = graph.neighbours(start)[side];
    while (graph.degree(at) == 2) {
      if (at == start) return chain;
      chain.inner.push_back(at);
      previous = std::exchange(at, graph.neighbours(at)[0] ^ graph.neighbours(at)[1] ^ previous);
    }
    chain.ends[side] = at;
  }
  return chain;
}

/// How many inner vertices keep every cycle through the chain a hole.
std::size_t needed_length(const Graph& graph, const Chain& chain) {
  const auto [a, b] = chain.ends;
  if (a == none) return smallest_obstruction;
  if (a == b) return 3;
  return graph.adjacent(a, b) ? 2 : 1;
}

}  // namespace

Graph obstructed_blocks(Graph graph) {
  const Blocks blocks(graph);
  const Jagged<Vertex> members = blocks.members();
  std::vector<std::size_t> edges(members.size());
  graph.for_each_edge([&](Vertex u, Vertex v) { ++edges[blocks.of_edge(u, v)]; });
  SubgraphCutter cutter(graph);
  Flags obstructed(members.size());
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (members[i].size() < smallest_obstruction) continue;
    // A 2-connected chordal graph has at least 2n - 3 edges. In a large block, a sample mostly settles the
    // rest.
    const auto is_obstructed = [&](std::span<const Vertex> vertices) {
      return !is_ptolemaic(cutter.induced(vertices).graph);
    };
    obstructed[i] = edges[i] + 3 < 2 * members[i].size() ||
                    (members[i].size() > 1000 && is_obstructed(members[i].first(members[i].size() / 16))) ||
                    is_obstructed(members[i]);
  }
  if (std::ranges::count(obstructed, 0) == 0) return graph;
  Jagged<Vertex> lists;
  lists.reserve(graph.size(), 2 * graph.edge_count());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (obstructed[blocks.of_edge(v, u)]) lists.push(u);
    }
    lists.close_row();
  }
  return {graph.weights(), std::move(lists)};
}

std::vector<Subgraph> split_into_pieces(const Graph& graph) {
  const Jagged<Vertex> parts = components(graph);
  SubgraphCutter cutter(graph);
  std::vector<Subgraph> pieces;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].size() > 1) pieces.push_back(cutter.induced(parts[i]));
  }
  std::ranges::stable_sort(pieces, {}, [](const Subgraph& piece) { return piece.graph.size(); });
  return pieces;
}

Kernel::Kernel(const Graph& graph) : weightless_(graph.size()) {
  for (Vertex v = 0; v < graph.size(); ++v) weightless_[v] = graph.weight(v) == 0 ? 1 : 0;
  Vertices order = breadth_first_order(graph);
  std::erase_if(order, [&](Vertex v) { return weightless_[v]; });
  Subgraph current = induced(graph, order);
  // Each rule may give the others more to do. Stopping once a round gains little keeps the total linear.
  for (bool shrinking = true; shrinking;) {
    const std::size_t before = current.graph.size();
    current.graph = obstructed_blocks(std::move(current.graph));
    drop_isolated(current);
    merge_twins(current);
    shorten_paths(current);
    const std::size_t gain = before - current.graph.size();
    // Below this many vertices a round takes milliseconds, and is worth repeating for a gain of 0.5%.
    constexpr std::size_t cheap_round = 100'000;
    shrinking = gain > 0 && gain * (before < cheap_round ? 200 : 2) >= before;
  }
  pieces_ = split_into_pieces(current.graph);
  for (Subgraph& piece : pieces_) piece.original = picked(current.original, piece.original);
}

void Kernel::merge_twins(Subgraph& current) {
  const Vertices first = first_true_twins(current.graph);
  std::vector<double> weights = current.graph.weights();
  Vertices kept;
  for (Vertex v = 0; v < first.size(); ++v) {
    if (first[v] == v) {
      kept.push_back(v);
    } else {
      weights[first[v]] = add_down(weights[first[v]], weights[v]);
      folds_.push_back({current.original[v], current.original[first[v]], true});
    }
  }
  if (kept.size() == first.size()) return;
  current.graph.set_weights(std::move(weights));
  current = {induced(current.graph, kept).graph, picked(current.original, kept)};
}

/// Keeps the `count` lightest vertices of a path, in their order. Each of the others folds into the nearest
/// of these before it, or else into the first.
Vertices Kernel::contract_to_lightest(const Subgraph& current, const Vertices& path, std::size_t count) {
  Vertices places = first_vertices(path.size());
  std::ranges::partial_sort(places, places.begin() + static_cast<std::ptrdiff_t>(count), {},
                            [&](Vertex i) { return std::pair(current.graph.weight(path[i]), path[i]); });
  places.resize(count);
  std::ranges::sort(places);

  const auto fold = [&](std::size_t gone, std::size_t heir) {
    folds_.push_back({current.original[path[gone]], current.original[path[heir]], false});
  };
  for (std::size_t i = places[0]; i-- > 0;) fold(i, places[0]);
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t i = places[k] + 1; i < (k + 1 < count ? places[k + 1] : path.size()); ++i)
      fold(i, places[k]);
  }
  return picked(path, places);
}

void Kernel::shorten_paths(Subgraph& current) {
  const Graph& graph = current.graph;
  Flags seen(graph.size());
  Flags rewired(graph.size());
  std::vector<Edge> edges;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.degree(v) != 2 || seen[v]) continue;
    Chain chain = chain_through(graph, v);
    Vertices& inner = chain.inner;
    for (const Vertex u : inner) seen[u] = 1;
    const std::size_t length = needed_length(graph, chain);
    if (inner.size() <= length) continue;
    for (const Vertex u : inner) rewired[u] = 1;
    inner = contract_to_lightest(current, inner, length);
    if (chain.ends[0] != none) inner.insert(inner.begin(), chain.ends[0]);
    inner.push_back(chain.ends[0] == none ? inner.front() : chain.ends[1]);
    for (std::size_t i = 1; i < inner.size(); ++i) edges.emplace_back(inner[i - 1], inner[i]);
  }
  if (edges.empty()) return;
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (!rewired[u] && !rewired[v]) edges.emplace_back(u, v);
  });
  current.graph = Graph(graph.weights(), edges);
  drop_isolated(current);
}

std::vector<Flags> Kernel::project(Flags deleted) const {
  for (const auto& [gone, heir, twins] : folds_) {
    deleted[heir] = twins ? deleted[heir] & deleted[gone] : deleted[heir] | deleted[gone];
  }
  std::vector<Flags> answers;
  answers.reserve(pieces_.size());
  for (const Subgraph& piece : pieces_) answers.push_back(picked(deleted, piece.original));
  return answers;
}

Jagged<Kernel::Fold> Kernel::folds_by_piece() const {
  std::vector<std::uint32_t> piece_of(weightless_.size(), none);
  for (std::uint32_t piece = 0; piece < pieces_.size(); ++piece) {
    for (const Vertex v : pieces_[piece].original) piece_of[v] = piece;
  }
  for (auto fold = folds_.rbegin(); fold != folds_.rend(); ++fold)
    piece_of[fold->gone] = piece_of[fold->heir];
  return Jagged<Fold>::grouped(pieces_.size(), [&](auto put) {
    for (const Fold& fold : folds_) {
      if (piece_of[fold.gone] != none) put(piece_of[fold.gone], fold);
    }
  });
}

Flags Kernel::lift(const std::vector<Flags>& answers) const {
  Flags deleted = weightless_;
  for (std::size_t i = 0; i < pieces_.size(); ++i) pieces_[i].write_back(answers[i], deleted);
  for (auto fold = folds_.rbegin(); fold != folds_.rend(); ++fold) {
    if (fold->twins) deleted[fold->gone] = deleted[fold->heir];
  }
  return deleted;
}

}  // namespace ptolemaic
