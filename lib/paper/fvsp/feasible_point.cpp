// Section 4, feasible points of the LP.
//
// The repair puts the nodes back one by one, parents first, and is feasible after each. A node hands its
// arcs' weight to its parents as planned. If it is still overloaded, it passes the rest along augmenting
// paths to nodes with room, as in a maximum flow. If that fails too, less of it is kept. All amounts are
// whole numbers of grid steps, so nothing is rounded.
#include "paper/fvsp/feasible_point.hpp"

#include <fmt/format.h>

#include "core/support/marks.hpp"
#include "core/support/radix_sort.hpp"
#include "lp/first_order/converge.hpp"

namespace ptolemaic {
namespace {

using ArcIndex = std::uint32_t;
using GridSteps = std::int64_t;

GridSteps on_grid(float value) {
  return static_cast<GridSteps>(std::ceil(std::clamp(value, 0.0F, 1.0F) * point_grid));
}

/// For each node, the arcs from its parents, and then those to its children.
Jagged<ArcIndex> incident_arcs(const PrecedenceDigraph& digraph) {
  return Jagged<ArcIndex>::grouped(digraph.size(), [&](auto put) {
    for (ArcIndex arc = 0; arc < digraph.arcs().size(); ++arc) put(digraph.arcs()[arc].head, arc);
    for (ArcIndex arc = 0; arc < digraph.arcs().size(); ++arc) put(digraph.arcs()[arc].tail, arc);
  });
}

Node other_end(const Arc& arc, Node end) { return arc.tail == end ? arc.head : arc.tail; }

class Repair {
 public:
  Repair(const PrecedenceDigraph& digraph, std::span<const float> planned_x_tail, std::size_t search_limit)
      : digraph_(digraph),
        planned_x_tail_(planned_x_tail),
        search_limit_(search_limit),
        incident_(incident_arcs(digraph)),
        kept_(digraph.size()),
        room_(digraph.size()),
        on_tail_(digraph.arcs().size()),
        is_shut_in_(digraph.size()),
        reached_(digraph.size()),
        reached_by_(digraph.size()) {}

  /// After all its parents.
  void put_back(Node node, GridSteps wanted) {
    for (const Node parent : digraph_.parents(node)) wanted = std::min(wanted, kept_[parent]);
    kept_[node] = room_[node] = wanted;
    for (const ArcIndex arc : arcs_into(node)) {
      room_[node] -= wanted;
      pass_on(node, arc, std::min({on_grid(planned_x_tail_[arc]), wanted, room_[digraph_.arcs()[arc].tail]}));
    }
    for (std::size_t work = 0; room_[node] < 0 && work < search_limit_ && find_room(node, work);) {
    }
    if (room_[node] < 0) keep_less(node);
  }

  [[nodiscard]] FvspPoint point() const {
    const auto fraction = [](GridSteps steps) { return static_cast<double>(steps) / point_grid; };
    FvspPoint point;
    for (const GridSteps kept : kept_) point.z.push_back(fraction(point_grid - kept));
    for (ArcIndex arc = 0; arc < on_tail_.size(); ++arc) {
      point.x_tail.push_back(fraction(on_tail_[arc]));
      point.x_head.push_back(fraction(carried(digraph_.arcs()[arc].head, arc)));
    }
    return point;
  }

 private:
  [[nodiscard]] std::span<const ArcIndex> arcs_into(Node node) const {
    return incident_[node].first(digraph_.parents(node).size());
  }

  [[nodiscard]] GridSteps carried(Node end, ArcIndex arc) const {
    const auto [tail, head] = digraph_.arcs()[arc];
    return end == tail ? on_tail_[arc] : kept_[head] - on_tail_[arc];
  }

  /// Moves some of an arc's weight from one end to the other.
  void pass_on(Node from, ArcIndex arc, GridSteps amount) {
    on_tail_[arc] += from == digraph_.arcs()[arc].tail ? -amount : amount;
    room_[from] += amount;
    room_[other_end(digraph_.arcs()[arc], from)] -= amount;
  }

  /// One breadth-first search, which passes weight to each node with room that it meets. False if none.
  bool find_room(Node start, std::size_t& work) {
    bool has_found = false;
    reached_.clear();
    reached_.add(start);
    queue_.assign(1, start);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const Node node = queue_[next];
      for (const ArcIndex arc : incident_[node]) {
        // The start's own arcs are free, or a node with many parents could not ask them all.
        if (node != start && ++work > search_limit_) return has_found;
        const Node other = other_end(digraph_.arcs()[arc], node);
        if (carried(node, arc) == 0 || reached_.has(other)) continue;
        reached_.add(other);
        reached_by_[other] = arc;
        if (room_[other] > 0) {
          has_found = true;
          augment(start, other);
          if (room_[start] >= 0) return true;
        }
        if (!is_shut_in_[other]) queue_.push_back(other);
      }
    }
    if (!has_found) {
      for (const Node node : queue_) is_shut_in_[node] = node != start ? 1 : 0;
    }
    return has_found;
  }

  void augment(Node start, Node end) {
    const auto before = [&](Node node) { return other_end(digraph_.arcs()[reached_by_[node]], node); };
    GridSteps amount = std::min(-room_[start], room_[end]);
    for (Node node = end; node != start && amount > 0; node = before(node))
      amount = std::min(amount, carried(before(node), reached_by_[node]));
    for (Node node = end; node != start && amount > 0; node = before(node))
      pass_on(before(node), reached_by_[node], amount);
  }

  /// Keeps the most of `node` at which it can carry what its parents have not taken.
  void keep_less(Node node) {
    const auto room_at = [&](GridSteps kept) {
      GridSteps room = kept;
      for (const ArcIndex arc : arcs_into(node)) room -= std::max<GridSteps>(0, kept - on_tail_[arc]);
      return room;
    };
    GridSteps fits = 0;
    for (GridSteps too_much = kept_[node]; fits + 1 < too_much;) {
      const GridSteps middle = std::midpoint(fits, too_much);
      (room_at(middle) >= 0 ? fits : too_much) = middle;
    }
    kept_[node] = fits;
    room_[node] = room_at(fits);
    for (const ArcIndex arc : arcs_into(node)) {
      const GridSteps spare = std::max<GridSteps>(0, on_tail_[arc] - fits);
      on_tail_[arc] -= spare;
      room_[digraph_.arcs()[arc].tail] += spare;
    }
  }

  const PrecedenceDigraph& digraph_;
  std::span<const float> planned_x_tail_;
  std::size_t search_limit_;
  Jagged<ArcIndex> incident_;
  std::vector<GridSteps> kept_;     ///< 0 until a node is put back.
  std::vector<GridSteps> room_;     ///< What is kept of a node, less what it carries.
  std::vector<GridSteps> on_tail_;  ///< The head carries the rest of an arc's weight.
  Flags is_shut_in_;                ///< A search has found no room anywhere beyond the node.
  Marks reached_;
  std::vector<ArcIndex> reached_by_;
  Nodes queue_;
};

}  // namespace

/// Each tree is searched from some root, and a node carries the arc by which it is reached.
FvspPoint point_of_answer(const PrecedenceDigraph& digraph, const Flags& deleted) {
  FvspPoint point{.z = {deleted.begin(), deleted.end()},
                  .x_tail = std::vector<double>(digraph.arcs().size()),
                  .x_head = std::vector<double>(digraph.arcs().size())};
  const Jagged<ArcIndex> incident = incident_arcs(digraph);
  Flags done = deleted;
  Nodes pending;
  for (Node root{}; root < digraph.size(); ++root) {
    if (!std::exchange(done[root], 1)) pending.push_back(root);
    while (!pending.empty()) {
      const Node node = pending.back();
      pending.pop_back();
      for (const ArcIndex arc : incident[node]) {
        const Node other = other_end(digraph.arcs()[arc], node);
        if (std::exchange(done[other], 1)) continue;
        (other == digraph.arcs()[arc].tail ? point.x_tail : point.x_head)[arc] = 1;
        pending.push_back(other);
      }
    }
  }
  return point;
}

std::string broken_row(const PrecedenceDigraph& digraph, const FvspPoint& point, const Labels& labels) {
  const auto least = [](double value) { return std::max(0.0, value - given_tolerance); };
  std::vector<double> loads = point.z;
  std::vector<double> least_loads(digraph.size());
  for (std::size_t arc = 0; arc < digraph.arcs().size(); ++arc) {
    const Node u = digraph.arcs()[arc].tail;
    const Node v = digraph.arcs()[arc].head;
    const auto name = [&] {
      return fmt::format("the arc from node {} to node {}", name_nodes({u}, labels), name_nodes({v}, labels));
    };
    if (const double sum = point.z[v] + point.x_tail[arc] + point.x_head[arc];
        std::abs(sum - 1) > 3 * given_tolerance)
      return fmt::format("on {}, x_tail, x_head and the head's z add up to {:.7g}, and not to 1", name(),
                         sum);
    if (point.z[u] > point.z[v] + 2 * given_tolerance)
      return fmt::format("along {}, z falls from {:.7g} to {:.7g}", name(), point.z[u], point.z[v]);
    for (const auto& [end, share] : {std::pair(u, point.x_tail[arc]), std::pair(v, point.x_head[arc])}) {
      loads[end] += share;
      least_loads[end] += least(share);
    }
  }
  for (Node node{}; node < digraph.size(); ++node) {
    if (point.z[node] + least_loads[node] > 1 + given_tolerance)
      return fmt::format("at node {}, z and its shares of the arcs add up to {:.7g}, which is more than 1",
                         name_nodes({node}, labels), loads[node]);
  }
  return {};
}

FvspPoint repaired_point(const PrecedenceDigraph& digraph, std::span<const float> kept,
                         std::span<const float> x_tail, std::size_t search_limit) {
  Nodes order = digraph.children_first();
  std::vector<std::uint32_t> wanted(digraph.size());
  for (const Node node : order) {
    wanted[node] = digraph.parents(node).empty() ? point_grid : on_grid(kept[node]);
    for (const Node child : digraph.children(node)) wanted[node] = std::max(wanted[node], wanted[child]);
  }
  // The last to come bear the loss: those of which little is kept, and among equals the light ones. Both
  // sorts are stable, and neither puts a child after its parent.
  const std::vector<double> below = digraph.descendant_weights(order);
  std::ranges::stable_sort(order, {},
                           [&](Node node) { return digraph.parents(node).empty() ? infinity : below[node]; });
  radix_sort(order, [&](Node node) { return wanted[node]; });
  Repair repair(digraph, x_tail, search_limit);
  for (auto node = order.rbegin(); node != order.rend(); ++node) repair.put_back(*node, wanted[*node]);
  return repair.point();
}

}  // namespace ptolemaic
