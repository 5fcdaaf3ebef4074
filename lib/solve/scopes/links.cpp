#include "solve/scopes/links.hpp"

#include "core/support/marks.hpp"
#include "core/support/radix_sort.hpp"

namespace ptolemaic {
namespace {

/// A search gives up after this many links, which keeps hubs cheap. A needless link only costs time.
constexpr std::size_t most_links_searched = 300;

/// One for each edge whose scopes meet.
std::vector<Link> all_links(const Graph& graph, const Jagged<Vertex>& scopes) {
  std::vector<Link> links;
  std::vector<ScopeMask> place(graph.size());
  for (Vertex u = 0; u < graph.size(); ++u) {
    for (std::size_t i = 0; i < scopes[u].size(); ++i) place[scopes[u][i]] = bit<ScopeMask>(i);
    for (const Vertex v : graph.neighbours(u)) {
      if (v < u) continue;
      Link link{.ends = {u, v}, .shared = {0, 0}};
      for (std::size_t i = 0; i < scopes[v].size(); ++i) {
        link.shared[0] |= place[scopes[v][i]];
        link.shared[1] |= place[scopes[v][i]] != 0 ? bit<ScopeMask>(i) : 0;
      }
      if (link.shared[0] != 0) links.push_back(link);
    }
    for (const Vertex member : scopes[u]) place[member] = 0;
  }
  return links;
}

/// The links that have been taken so far, as a graph.
class LinkGraph {
 public:
  LinkGraph(const Graph& graph, const Jagged<Vertex>& scopes)
      : graph_(graph),
        scopes_(scopes),
        heads_(2 * graph.edge_count()),
        degrees_(graph.size()),
        seen_(graph.size()),
        is_shared_(graph.size()) {}

  void add(const Link& link) {
    for (const std::size_t end : {0U, 1U})
      heads_[graph_.adjacency().start(link.ends[end]) + degrees_[link.ends[end]]++] = link.ends[1 - end];
  }

  bool implies(const Link& link) {
    const std::size_t from = degrees_[link.ends[0]] <= degrees_[link.ends[1]] ? 0 : 1;
    const auto flag_shared = [&](std::uint8_t flag) {
      for (ScopeMask rest = link.shared[0]; rest != 0; rest &= rest - 1)
        is_shared_[scopes_[link.ends[0]][lowest(std::uint64_t{rest})]] = flag;
    };
    flag_shared(1);
    const bool is_implied = reaches(link.ends[from], link.ends[1 - from], link.shared_count());
    flag_shared(0);
    return is_implied;
  }

 private:
  /// Through scopes that hold all the `shared` vertices.
  bool reaches(Vertex from, Vertex to, unsigned shared) {
    seen_.clear();
    seen_.add(from);
    queue_.assign(1, from);
    for (std::size_t next = 0, searched = 0; next < queue_.size(); ++next) {
      for (const Vertex v :
           std::span(heads_).subspan(graph_.adjacency().start(queue_[next]), degrees_[queue_[next]])) {
        if (v == to) return true;
        if (++searched > most_links_searched) return false;
        if (seen_.has(v)) continue;
        seen_.add(v);
        unsigned held = 0;
        for (const Vertex member : scopes_[v]) held += is_shared_[member];
        if (held == shared) queue_.push_back(v);
      }
    }
    return false;
  }

  const Graph& graph_;
  const Jagged<Vertex>& scopes_;
  Vertices heads_;  ///< Laid out as the graph's lists.
  std::vector<std::uint32_t> degrees_;
  Marks seen_;
  Flags is_shared_;
  Vertices queue_;
};

}  // namespace

std::vector<Link> needed_links(const Graph& graph, const Jagged<Vertex>& scopes) {
  const std::vector<Link> links = all_links(graph, scopes);
  std::vector<std::uint32_t> by_size = first_vertices(links.size());
  radix_sort(by_size, [&](std::uint32_t i) {
    return static_cast<std::uint32_t>(largest_scope - links[i].shared_count());
  });
  LinkGraph taken(graph, scopes);
  Flags is_needed(links.size());
  for (const std::uint32_t i : by_size) {
    if (taken.implies(links[i])) continue;
    taken.add(links[i]);
    is_needed[i] = 1;
  }
  return picked(links, listed(is_needed));
}

}  // namespace ptolemaic
