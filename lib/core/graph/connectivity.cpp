#include "core/graph/connectivity.hpp"

#include "core/support/disjoint_sets.hpp"

namespace ptolemaic {
namespace {

/// The vertices of a subtree are numbered from `first` on. Its edges reach the numbers in the given range.
struct Subtree {
  std::uint32_t first = 0;
  std::uint32_t size = 1;
  std::uint32_t lowest_reached = 0;
  std::uint32_t highest_reached = 0;
};

/// `order` has each parent before its children.
std::vector<Subtree> number_subtrees(const Graph& graph, const Vertices& order, const Vertices& parent) {
  std::vector<Subtree> subtrees(graph.size());
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    if (parent[*v] != none) subtrees[parent[*v]].size += subtrees[*v].size;
  }
  std::vector<std::uint32_t> next_free(graph.size());
  std::uint32_t next_root = 0;
  for (const Vertex v : order) {
    std::uint32_t& next = parent[v] == none ? next_root : next_free[parent[v]];
    subtrees[v].first = subtrees[v].lowest_reached = subtrees[v].highest_reached = next;
    next_free[v] = next + 1;
    next += subtrees[v].size;
  }
  const auto widen = [](Subtree& subtree, std::uint32_t lowest, std::uint32_t highest) {
    subtree.lowest_reached = std::min(subtree.lowest_reached, lowest);
    subtree.highest_reached = std::max(subtree.highest_reached, highest);
  };
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    Subtree& own = subtrees[*v];
    for (const Vertex u : graph.neighbours(*v)) widen(own, subtrees[u].first, subtrees[u].first);
    if (parent[*v] != none) widen(subtrees[parent[*v]], own.lowest_reached, own.highest_reached);
  }
  return subtrees;
}

}  // namespace

Jagged<Vertex> components(const Graph& graph) {
  DisjointSets sets(graph.size());
  graph.for_each_edge([&](Vertex u, Vertex v) { sets.join(u, v); });
  Vertices number(graph.size(), none);
  std::uint32_t count = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (number[sets.find(v)] == none) number[sets.find(v)] = count++;
  }
  return Jagged<Vertex>::grouped(count, [&](auto put) {
    for (Vertex v = 0; v < graph.size(); ++v) put(number[sets.find(v)], v);
  });
}

Vertices breadth_first_order(const Graph& graph) {
  Vertices order;
  order.reserve(graph.size());
  Flags reached(graph.size());
  Vertex unreached = 0;
  for (std::size_t next = 0; next < graph.size(); ++next) {
    while (next == order.size()) {
      if (!std::exchange(reached[unreached], 1)) order.push_back(unreached);
      ++unreached;
    }
    graph.adjacency().prefetch_ahead(order, next);
    for (const Vertex u : graph.neighbours(order[next])) {
      if (!std::exchange(reached[u], 1)) order.push_back(u);
    }
  }
  return order;
}

// Tarjan and Vishkin's method, on a breadth-first tree, which unlike a depth-first search reads memory in an
// order that can be foreseen. A vertex stands for the tree edge above it. Two such edges lie in one block if
// another edge joins their vertices, or if one is below the other and an edge leads from under it to outside
// the upper subtree.
Blocks::Blocks(const Graph& graph) : parent_(graph.size(), none), block_above_(graph.size(), none) {
  const Vertices order = breadth_first_order(graph);
  Flags placed(graph.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    graph.adjacency().prefetch_ahead(order, i);
    placed[order[i]] = 1;
    for (const Vertex u : graph.neighbours(order[i])) {
      if (!std::exchange(placed[u], 1)) parent_[u] = order[i];
    }
  }
  const std::vector<Subtree> subtrees = number_subtrees(graph, order, parent_);
  DisjointSets sets(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    const Vertex up = parent_[v];
    if (up == none) continue;
    const Subtree& upper = subtrees[up];
    if (subtrees[v].lowest_reached < upper.first || subtrees[v].highest_reached >= upper.first + upper.size)
      sets.join(v, up);
    for (const Vertex u : graph.neighbours(v)) {
      if (u < v && u != up && parent_[u] != v) sets.join(u, v);
    }
  }
  for (const Vertex v : order) {
    if (parent_[v] == none) continue;
    std::uint32_t& block = block_above_[sets.find(v)];
    if (block == none) {
      block = static_cast<std::uint32_t>(tops_.size());
      tops_.push_back(parent_[v]);
    }
    block_above_[v] = block;
  }
}

Jagged<Vertex> Blocks::members() const {
  return Jagged<Vertex>::grouped(tops_.size(), [&](auto put) {
    for (std::uint32_t block = 0; block < tops_.size(); ++block) put(block, tops_[block]);
    for (Vertex v = 0; v < parent_.size(); ++v) {
      if (parent_[v] != none) put(block_above_[v], v);
    }
  });
}

Jagged<Vertex> blocks(const Graph& graph, std::size_t least_size) {
  const Jagged<Vertex> all = Blocks(graph).members();
  Jagged<Vertex> found;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i].size() >= least_size) found.add_row(all[i]);
  }
  return found;
}

std::vector<std::uint32_t> peel_to_cycles(const Graph& graph, Flags& present) {
  std::vector<std::uint32_t> degree(graph.size());
  Vertices pending = listed(present);
  for (const Vertex v : pending) {
    for (const Vertex u : graph.neighbours(v)) ++degree[u];
  }
  while (!pending.empty()) {
    const Vertex v = pending.back();
    pending.pop_back();
    if (degree[v] > 1 || !std::exchange(present[v], 0)) continue;
    for (const Vertex u : graph.neighbours(v)) {
      if (--degree[u] == 1) pending.push_back(u);
    }
  }
  return degree;
}

}  // namespace ptolemaic
