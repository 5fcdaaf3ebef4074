#include "paper/fvsp/digraph.hpp"

#include <boost/graph/topological_sort.hpp>

#include "core/graph/boost_view.hpp"
#include "core/support/error.hpp"
#include "core/support/marks.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

/// Refuses the first directed cycle that a depth-first search meets.
class CycleNamer : public boost::default_dfs_visitor {
 public:
  explicit CycleNamer(Vertices& path) : path_(&path) {}

  void discover_vertex(Vertex node, const BoostDigraph& /*digraph*/) { path_->push_back(node); }
  void finish_vertex(Vertex /*node*/, const BoostDigraph& /*digraph*/) { path_->pop_back(); }
  void back_edge(BoostDigraph::edge_descriptor arc, const BoostDigraph& digraph) {
    const Vertices cycle(std::ranges::find(*path_, target(arc, digraph)), path_->end());
    refuse("icd.arcs: nodes {} form a directed cycle; the digraph must be acyclic", abridged_numbers(cycle));
  }

 private:
  Vertices* path_;
};

}  // namespace

PrecedenceDigraph::PrecedenceDigraph(std::vector<double> weights, std::vector<Arc> arcs)
    : weights_(std::move(weights)), arcs_(std::move(arcs)) {
  children_ = Jagged<Node>::grouped(weights_.size(), [&](auto put) {
    for (const Arc& arc : arcs_) put(arc.tail, arc.head);
  });
  parents_ = Jagged<Node>::grouped(weights_.size(), [&](auto put) {
    for (const Arc& arc : arcs_) put(arc.head, arc.tail);
  });
}

Nodes PrecedenceDigraph::children_first() const {
  const BoostDigraph view = boost_view(children_);
  Vertices order;
  try {
    boost::topological_sort(view, std::back_inserter(order));
  } catch (const boost::not_a_dag&) {
    order.clear();
    boost::depth_first_search(view, boost::visitor(CycleNamer(order)));
  }
  Nodes nodes(order.size());
  std::ranges::transform(order, nodes.begin(), [](Vertex index) { return Node{index}; });
  return nodes;
}

void PrecedenceDigraph::require_in_trees() const {
  // Two paths between the same nodes part at a node with several children, and meet at one with several
  // parents. `fork` skips each chain of nodes that are neither.
  const Nodes order = children_first();
  Nodes fork(size());
  Flags merges_below(size());
  for (const Node node : order) {
    const bool passes = children(node).size() == 1 && parents(node).size() < 2;
    fork[node] = passes ? fork[children(node)[0]] : node;
    merges_below[node] = parents(node).size() > 1 ||
                         std::ranges::any_of(children(node), [&](Node child) { return merges_below[child]; });
  }
  Marks reached(size());
  Flags checked(size());
  Nodes pending;
  for (auto top = order.rbegin(); top != order.rend(); ++top) {
    if (checked[*top] || children(*top).size() < 2) continue;
    reached.clear();
    for (pending.push_back(*top); !pending.empty();) {
      const Node node = pending.back();
      pending.pop_back();
      checked[node] = 1;
      for (const Node child : children(node)) {
        if (!merges_below[child]) continue;
        if (reached.has(fork[child])) {
          refuse(
              "icd.arcs: two directed paths lead from node {} to node {}; the ancestors of a node must be an "
              "in-tree",
              +*top, +fork[child]);
        }
        reached.add(fork[child]);
        pending.push_back(fork[child]);
      }
    }
  }
}

Nodes PrecedenceDigraph::descendants(Node root, const Flags& deleted) const {
  Nodes found;
  if (!deleted[root]) found.push_back(root);
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Node child : children(found[next])) {
      if (!deleted[child]) found.push_back(child);
    }
  }
  return found;
}

Nodes PrecedenceDigraph::delete_descendants(Node root, Flags& deleted) const {
  Nodes found = descendants(root, deleted);
  for (const Node node : found) deleted[node] = 1;
  return found;
}

PrecedenceDigraph PrecedenceDigraph::induced(std::span<const Node> nodes) const {
  std::vector<Arc> arcs;
  for (Node tail{}; tail < nodes.size(); ++tail) {
    for (const Node child : children(nodes[tail])) {
      const auto head = std::ranges::lower_bound(nodes, child);
      if (head != nodes.end() && *head == child)
        arcs.push_back({tail, static_cast<Node>(head - nodes.begin())});
    }
  }
  return {picked(weights_, nodes), std::move(arcs)};
}

}  // namespace ptolemaic
