#include "solve/scopes/scope_model.hpp"

#include "core/support/parallel.hpp"
#include "solve/scopes/links.hpp"
#include "solve/scopes/scope_graph.hpp"

namespace ptolemaic {
namespace {

/// A vertex and the neighbours that may join its scope are the bits of a word.
using Candidates = std::uint64_t;
constexpr std::size_t most_candidates = 64;
constexpr Vertex vertices_per_task = 1024;

/// Takes away a vertex of least degree again and again, and reverses that. No vertex then has more earlier
/// neighbours than the graph's degeneracy.
Vertices smallest_last_order(const Graph& graph) {
  std::vector<std::uint32_t> degrees(graph.size());
  std::vector<Vertices> by_degree;  // A vertex also stays in the lists of the degrees that it had before.
  for (Vertex v = graph.size(); v-- > 0;) {
    degrees[v] = graph.degree(v);
    by_degree.resize(std::max<std::size_t>(by_degree.size(), degrees[v] + 1));
    by_degree[degrees[v]].push_back(v);
  }
  Vertices order(graph.size());
  for (std::uint32_t least = 0, left = graph.size(); left > 0;) {
    while (by_degree[least].empty()) ++least;
    const Vertex v = by_degree[least].back();
    by_degree[least].pop_back();
    if (degrees[v] != least) continue;
    order[--left] = v;
    degrees[v] = none;
    for (const Vertex u : graph.neighbours(v)) {
      if (degrees[u] != none) by_degree[--degrees[u]].push_back(u);
    }
    least -= least > 0 ? 1 : 0;
  }
  return order;
}

/// Those of the `order` whose earlier neighbours among them all fit into a word.
Vertices outside_dense_cores(const Graph& graph, const Vertices& order) {
  Flags is_taken(graph.size());
  Vertices taken;
  for (const Vertex v : order) {
    const std::size_t earlier =
        std::ranges::count_if(graph.neighbours(v), [&](Vertex u) { return is_taken[u]; });
    if (earlier >= most_candidates) continue;
    is_taken[v] = 1;
    taken.push_back(v);
  }
  return taken;
}

/// Chooses scopes in a graph whose vertices are numbered by the model's order.
class ScopeChooser {
 public:
  explicit ScopeChooser(const Graph& ordered) : graph_(ordered), place_(ordered.size()) {}

  /// Appends the members, and returns what they induce. The earlier neighbours come first, and then the later
  /// ones in triangles: each time the one with most neighbours in the scope.
  ScopeGraph choose(Vertex v, unsigned size, Vertices& members) {
    gather(v);
    const auto earlier = first_bits<Candidates>(centre_);
    Candidates scope = bit<Candidates>(centre_);
    for (Candidates open : {earlier, first_bits<Candidates>(candidates_.size()) & ~earlier & ~scope}) {
      while (open != 0 && size_of(scope) < static_cast<int>(size)) {
        const unsigned best = best_of(open, scope);
        if (best > centre_ && !several(around_[best] & scope)) break;
        scope |= bit<Candidates>(best);
        open ^= bit<Candidates>(best);
      }
    }
    for (Candidates rest = scope; rest != 0; rest &= rest - 1) members.push_back(candidates_[lowest(rest)]);
    return induced_by(scope, earlier & ~scope);
  }

 private:
  void gather(Vertex v) {
    const auto neighbours =
        graph_.neighbours(v).first(std::min<std::size_t>(graph_.degree(v), most_candidates - 1));
    candidates_.assign(neighbours.begin(), neighbours.end());
    centre_ = static_cast<unsigned>(std::ranges::lower_bound(candidates_, v) - candidates_.begin());
    candidates_.insert(candidates_.begin() + centre_, v);
    for (unsigned i = 0; i < candidates_.size(); ++i) {
      around_[i] = 0;
      for (const Vertex u : graph_.neighbours(candidates_[i])) {
        if (u > candidates_[i]) break;
        around_[i] |= place_[u];
      }
      for (Candidates rest = around_[i]; rest != 0; rest &= rest - 1)
        around_[lowest(rest)] |= bit<Candidates>(i);
      place_[candidates_[i]] = bit<Candidates>(i);
    }
    for (const Vertex u : candidates_) place_[u] = 0;
  }

  [[nodiscard]] unsigned best_of(Candidates open, Candidates scope) const {
    unsigned best = 0;
    int most = -1;
    for (Candidates rest = open; rest != 0; rest &= rest - 1) {
      const Candidates around = around_[lowest(rest)];
      const int score = size_of(around & scope) * static_cast<int>(most_candidates) + size_of(around & open);
      if (score > most) std::tie(best, most) = std::pair(lowest(rest), score);
    }
    return best;
  }

  [[nodiscard]] ScopeGraph induced_by(Candidates scope, Candidates left_out) const {
    const auto packed = [&](Candidates set) {
      ScopeMask mask = 0;
      for (set &= scope; set != 0; set &= set - 1)
        mask |= bit<ScopeMask>(size_of(scope & first_bits<Candidates>(lowest(set))));
      return static_cast<std::uint16_t>(mask);
    };
    ScopeGraph graph{.centre = static_cast<unsigned>(size_of(scope & first_bits<Candidates>(centre_)))};
    for (Candidates rest = scope; rest != 0; rest &= rest - 1, ++graph.size) {
      Candidates reached = around_[lowest(rest)];
      graph.around[graph.size] = packed(reached);
      for (Candidates open = left_out; (reached & open) != 0;) {
        const unsigned next = lowest(reached & open);
        reached |= around_[next];
        open ^= bit<Candidates>(next);
      }
      graph.joined[graph.size] = left_out == 0 ? graph.around[graph.size] : packed(reached);
    }
    return graph;
  }

  const Graph& graph_;
  std::vector<Candidates> place_;
  Vertices candidates_;
  unsigned centre_ = 0;
  std::array<Candidates, most_candidates> around_{};
};

}  // namespace

ScopeModel::ScopeModel(const Graph& graph, unsigned size, unsigned threads) {
  const Subgraph ordered = induced(graph, outside_dense_cores(graph, smallest_last_order(graph)));
  // The graph's own numbers keep neighbours close together in memory, so the model has their order.
  original = listed(flagged(graph.size(), ordered.original));
  Vertices number(graph.size());
  for (Vertex v = 0; v < original.size(); ++v) number[original[v]] = v;
  order = picked(number, ordered.original);
  position.resize(order.size());
  for (Vertex i = 0; i < order.size(); ++i) position[order[i]] = i;

  ScopeChooser chooser(ordered.graph);
  std::vector<ScopeGraph> scopes;
  Vertices chosen;
  for (const Vertex i : position) {
    chosen.clear();
    const ScopeGraph& scope = scopes.emplace_back(chooser.choose(i, size, chosen));
    for (const Vertex member : chosen) members.push(order[member]);
    members.close_row();
    allowed.add_blank_row(blocks_for(scope.size));
    prices_paid.add_blank_row(blocks_for(scope.centre + 1));
  }
  const std::size_t tasks = (order.size() + vertices_per_task - 1) / vertices_per_task;
  parallel_for(tasks + 1, threads, [&](std::size_t task, unsigned /*worker*/) {
    if (task == 0) {
      links = needed_links(induced(graph, original).graph, members);
      return;
    }
    for (std::size_t v = (task - 1) * vertices_per_task; v < std::min(order.size(), task * vertices_per_task);
         ++v) {
      scopes[v].list_allowed(allowed[v]);
      scopes[v].list_prices_paid(prices_paid[v]);
    }
  });

  for (Link& link : links) {
    link.first_block = transfer_blocks;
    transfer_blocks += blocks_for(link.shared_count());
  }
  links_at = Jagged<std::uint32_t>::grouped(order.size(), [&](auto put) {
    for (std::uint32_t i = 0; i < links.size(); ++i) {
      for (const Vertex end : links[i].ends) put(end, i);
    }
  });
}

}  // namespace ptolemaic
