// Section 4, the input of the problem, and the check of the condition that Lemma 3.10 gives it.
#include "paper/fvsp/digraph.hpp"

#include <boost/graph/depth_first_search.hpp>

#include "core/graph/boost_view.hpp"
#include "core/support/disjoint_sets.hpp"
#include "core/support/error.hpp"
#include "core/support/marks.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

/// Refuses the first directed cycle that a depth-first search meets.
class CycleNamer : public boost::default_dfs_visitor {
 public:
  CycleNamer(std::string_view place, const Labels& labels) : place_(place), labels_(&labels) {}

  void discover_vertex(Vertex node, const BoostDigraph& /*digraph*/) { path_.push_back(Node{node}); }
  void finish_vertex(Vertex /*node*/, const BoostDigraph& /*digraph*/) { path_.pop_back(); }
  void back_edge(BoostDigraph::edge_descriptor arc, const BoostDigraph& digraph) {
    const Nodes cycle(std::ranges::find(path_, Node{target(arc, digraph)}), path_.end());
    refuse("{}: nodes {} form a directed cycle; the digraph must be acyclic", place_,
           name_nodes(cycle, *labels_));
  }

 private:
  std::string_view place_;
  const Labels* labels_;
  Nodes path_;
};

/// Nearly all the nodes of a large digraph are sinks, or have only sinks for children. These lie on no
/// directed cycle and below no fork, so work that jumps about in memory can pass them by.
enum Height : std::uint8_t { sink, above_sinks, tall };

std::vector<Height> heights_of(const PrecedenceDigraph& digraph) {
  std::vector<Height> heights(digraph.size());
  for (Node node{}; node < digraph.size(); ++node)
    heights[node] = digraph.children(node).empty() ? sink : above_sinks;
  for (Node node{}; node < digraph.size(); ++node) {
    if (std::ranges::any_of(digraph.children(node), [&](Node child) { return heights[child] != sink; }))
      heights[node] = tall;
  }
  return heights;
}

/// The tall nodes and their descendants, in the `order` of all nodes that has children first.
Nodes tall_part(const PrecedenceDigraph& digraph, Nodes order) {
  const std::vector<Height> heights = heights_of(digraph);
  Flags inside(digraph.size());
  for (auto node = order.rbegin(); node != order.rend(); ++node) {
    if (heights[*node] != tall && !inside[*node]) continue;
    inside[*node] = 1;
    for (const Node child : digraph.children(*node)) inside[child] = 1;
  }
  std::erase_if(order, [&](Node node) { return !inside[node]; });
  return order;
}

/// The nodes of the `order`, which has children first, of which two children may share a descendant. Such
/// children are connected without any source, so a source that only ties separate trees together is not one.
Flags where_paths_may_part(const PrecedenceDigraph& digraph, const Nodes& order) {
  Flags may_part(digraph.size());
  DisjointSets connected(digraph.size());
  Marks met(digraph.size());
  for (const Node node : order) {
    met.clear();
    for (const Node child : digraph.children(node)) {
      if (met.has(connected.find(child))) may_part[node] = 1;
      met.add(connected.find(child));
    }
    if (digraph.parents(node).empty()) continue;
    for (const Node child : digraph.children(node)) connected.join(node, child);
  }
  return may_part;
}

void refuse_repeated_arcs(const PrecedenceDigraph& digraph, std::string_view place, const Labels& labels) {
  Nodes heads;
  for (Node tail{}; tail < digraph.size(); ++tail) {
    const auto children = digraph.children(tail);
    if (children.size() < 2 || (children.size() == 2 && children[0] != children[1])) continue;
    heads.assign(children.begin(), children.end());
    std::ranges::sort(heads);
    if (const auto head = std::ranges::adjacent_find(heads); head != heads.end())
      refuse("{}: the arc from node {} to node {} appears twice", place, name_nodes({tail}, labels),
             name_nodes({*head}, labels));
  }
}

}  // namespace

std::string name_nodes(const Nodes& nodes, const Labels& labels) {
  constexpr std::size_t most = 24;
  std::vector<std::string> names;
  for (const Node node : std::span(nodes).first(std::min(most, nodes.size())))
    names.push_back(labels.size() == 0 ? std::to_string(node) : excerpt(labels[node]));
  return joined(names, ", ") + (nodes.size() > most ? fmt::format(" and {} more", nodes.size() - most) : "");
}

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
  const std::vector<Height> heights = heights_of(*this);
  Nodes order;
  order.reserve(size());
  for (const Height height : {sink, above_sinks}) {
    for (Node node{}; node < size(); ++node) {
      if (heights[node] == height) order.push_back(node);
    }
  }
  if (order.size() == size()) return order;
  std::size_t next = order.size();
  std::vector<std::uint32_t> waiting(size());
  for (Node node{}; node < size(); ++node) {
    if (heights[node] != tall) continue;
    for (const Node child : children(node)) waiting[node] += heights[child] == tall ? 1 : 0;
    if (waiting[node] == 0) order.push_back(node);
  }
  for (; next < order.size(); ++next) {
    for (const Node parent : parents(order[next])) {
      if (--waiting[parent] == 0) order.push_back(parent);
    }
  }
  return order;
}

Nodes PrecedenceDigraph::deletable_nodes() const {
  Nodes order = children_first();
  std::erase_if(order, [&](Node node) { return parents(node).empty(); });
  return order;
}

std::vector<double> PrecedenceDigraph::descendant_weights(const Nodes& order) const {
  std::vector<double> below = weights_;
  for (const Node node : order) {
    for (const Node child : children(node)) below[node] += below[child];
  }
  return below;
}

void PrecedenceDigraph::require_in_trees(std::string_view place, const Labels& labels) const {
  refuse_repeated_arcs(*this, place, labels);
  if (std::ranges::count(heights_of(*this), tall) == 0) return;
  Nodes order = children_first();
  if (order.size() < size())
    boost::depth_first_search(boost_view(children_), boost::visitor(CycleNamer(place, labels)));
  order = tall_part(*this, std::move(order));

  // Two paths between the same nodes part at a node with several children, and meet at one with several
  // parents. `fork` skips each chain of nodes that are neither.
  Nodes fork(size());
  Flags merges_below(size());
  for (const Node node : order) {
    const bool passes = children(node).size() == 1 && parents(node).size() < 2;
    fork[node] = passes ? fork[children(node)[0]] : node;
    merges_below[node] = parents(node).size() > 1 ||
                         std::ranges::any_of(children(node), [&](Node child) { return merges_below[child]; });
  }
  Marks reached(size());
  Flags unchecked = where_paths_may_part(*this, order);
  Nodes pending;
  for (auto top = order.rbegin(); top != order.rend(); ++top) {
    if (!unchecked[*top]) continue;
    reached.clear();
    for (pending.push_back(*top); !pending.empty();) {
      const Node node = pending.back();
      pending.pop_back();
      unchecked[node] = 0;
      for (const Node child : children(node)) {
        if (!merges_below[child]) continue;
        if (reached.has(fork[child])) {
          refuse(
              "{}: two directed paths lead from node {} to node {}; the ancestors of a node must be an "
              "in-tree",
              place, name_nodes({*top}, labels), name_nodes({fork[child]}, labels));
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
