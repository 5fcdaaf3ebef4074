// Section 4, the cycles that an answer must break.
#include "paper/fvsp/cycles.hpp"

#include "core/support/disjoint_sets.hpp"

namespace ptolemaic {

Core::Core(const PrecedenceDigraph& digraph, const Flags& deleted)
    : digraph_(digraph), degree_(digraph.size()) {
  // Every node starts two too high, so that it counts as present until its turn comes.
  for (Node node{}; node < digraph.size(); ++node) {
    degree_[node] =
        static_cast<std::uint32_t>(digraph.children(node).size() + digraph.parents(node).size() + 2);
  }
  for (Node node{}; node < digraph.size(); ++node) {
    if (deleted[node] || degree_[node] < 4) {
      remove(node);
    } else {
      degree_[node] -= 2;
    }
  }
}

void Core::remove(Node node) {
  if (!contains(node)) return;
  degree_[node] = 0;
  for (leaving_.push_back(node); !leaving_.empty();) {
    const Node gone = leaving_.back();
    leaving_.pop_back();
    digraph_.for_each_adjacent(gone, [&](Node other) {
      if (contains(other) && --degree_[other] < 2) leaving_.push_back(other);
    });
  }
}

ShortCycles::ShortCycles(const PrecedenceDigraph& digraph, const Flags& deleted)
    : digraph_(digraph),
      core_(digraph, deleted),
      reached_(digraph.size()),
      reached_from_(digraph.size()),
      first_live_(digraph.size()) {}

/// The next adjacent node in the core, from position `cursor` on.
Node ShortCycles::next_adjacent(Node node, std::uint32_t& cursor) {
  const auto children = digraph_.children(node);
  const auto parents = digraph_.parents(node);
  while (cursor < children.size() + parents.size()) {
    const Node other = cursor < children.size() ? children[cursor] : parents[cursor - children.size()];
    ++work_;
    if (!core_.contains(other) && first_live_[node] == cursor) ++first_live_[node];
    ++cursor;
    if (core_.contains(other) && other != reached_from_[node]) return other;
  }
  return Node{none};
}

/// Breadth-first, but each node offers one arc at a turn, so that a hub is not scanned whole.
Nodes ShortCycles::cycle_near(Node start) {
  reached_.clear();
  reached_.add(start);
  reached_from_[start] = start;
  turns_.assign(1, {start, first_live_[start]});
  for (std::size_t turn = 0;; ++turn) {
    auto [node, cursor] = turns_[turn];
    const Node other = next_adjacent(node, cursor);
    if (other == none) continue;
    if (reached_.has(other)) return close_cycle(node, other);
    reached_.add(other);
    reached_from_[other] = node;
    turns_.emplace_back(node, cursor);
    turns_.emplace_back(other, first_live_[other]);
  }
}

Nodes ShortCycles::close_cycle(Node one, Node other) const {
  const auto path_to_start = [&](Node node) {
    Nodes path{node};
    while (reached_from_[path.back()] != path.back()) path.push_back(reached_from_[path.back()]);
    return path;
  };
  Nodes cycle = path_to_start(one);
  Nodes back = path_to_start(other);
  Node meeting{};
  for (; !cycle.empty() && !back.empty() && cycle.back() == back.back(); cycle.pop_back(), back.pop_back())
    meeting = cycle.back();
  cycle.push_back(meeting);
  cycle.insert(cycle.end(), back.rbegin(), back.rend());
  return cycle;
}

Nodes ShortCycles::lowest_nodes_near(Node start) {
  const Nodes cycle = cycle_near(start);
  Nodes lowest;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    const Node before = cycle[(i + cycle.size() - 1) % cycle.size()];
    const Node after = cycle[(i + 1) % cycle.size()];
    if (std::ranges::none_of(digraph_.children(cycle[i]),
                             [&](Node child) { return child == before || child == after; })) {
      lowest.push_back(cycle[i]);
    }
  }
  return lowest;
}

Nodes find_cycle(const PrecedenceDigraph& digraph, const Flags& deleted) {
  if (cyclic_components(digraph, deleted).empty()) return {};  // The usual case, and much quicker to see.
  ShortCycles cycles(digraph, deleted);
  for (Node node{}; node < digraph.size(); ++node) {
    if (cycles.core().contains(node)) return cycles.cycle_near(node);
  }
  return {};
}

Jagged<Node> cyclic_components(const PrecedenceDigraph& digraph, const Flags& deleted) {
  DisjointSets sets(digraph.size());
  Nodes on_cycles;
  const std::vector<Arc>& arcs = digraph.arcs();
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    const Arc& later = arcs[std::min(i + 16, arcs.size() - 1)];
    sets.prefetch(later.tail);
    sets.prefetch(later.head);
    const auto [tail, head] = arcs[i];
    if (!deleted[tail] && !deleted[head] && !sets.join(tail, head)) on_cycles.push_back(tail);
  }
  if (on_cycles.empty()) return {};
  std::vector<std::uint32_t> number(digraph.size(), none);
  std::uint32_t count = 0;
  for (const Node node : on_cycles) {
    if (number[sets.find(node)] == none) number[sets.find(node)] = count++;
  }
  for (Node node{}; node < digraph.size(); ++node) number[node] = number[sets.find(node)];
  return Jagged<Node>::grouped(count, [&](auto put) {
    for (Node node{}; node < digraph.size(); ++node) {
      if (number[node] != none) put(number[node], node);
    }
  });
}

}  // namespace ptolemaic
