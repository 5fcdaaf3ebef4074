#include "verify/pruning.hpp"

#include <bit>
#include <queue>

#include "core/support/random.hpp"

namespace ptolemaic {
namespace {

class Pruner {
 public:
  explicit Pruner(const Graph& graph)
      : graph_(graph),
        present_(graph.size(), 1),
        queued_(graph.size(), 1),
        degree_(graph.size()),
        digest_(graph.size()),
        entries_(2 * std::size_t{graph.size()}),
        buckets_(std::bit_ceil(entries_.size() + 1), none) {
    for (Vertex v = 0; v < graph.size(); ++v) {
      degree_[v] = graph.degree(v);
      for (const Vertex u : graph.neighbours(v)) digest_[v] += tag(u);
      pending_.push(v);
    }
  }

  Flags run() {
    for (; !pending_.empty(); pending_.pop()) {
      const Vertex v = pending_.front();
      queued_[v] = 0;
      if (degree_[v] <= 1 || has_twin(2 * v) || has_twin(2 * v + 1)) {
        remove(v);
      } else {
        file(2 * v);
        file(2 * v + 1);
      }
    }
    return std::move(present_);
  }

 private:
  /// A vertex that is present and not queued is filed twice: entry 2v under the digest of its open
  /// neighbourhood, and entry 2v + 1 under that of its closed one.
  struct Entry {
    std::uint32_t next = none;
    std::uint32_t previous = none;
  };

  static std::uint64_t tag(Vertex v) { return scramble(~std::uint64_t{v}); }
  [[nodiscard]] std::uint64_t key(std::uint32_t entry) const {
    return digest_[entry / 2] + (entry % 2 == 0 ? 0 : tag(entry / 2));
  }
  std::uint32_t& bucket(std::uint32_t entry) { return buckets_[key(entry) & (buckets_.size() - 1)]; }

  void file(std::uint32_t entry) {
    const std::uint32_t next = std::exchange(bucket(entry), entry);
    entries_[entry] = {next, none};
    if (next != none) entries_[next].previous = entry;
  }

  void unfile(std::uint32_t entry) {
    const auto [next, previous] = entries_[entry];
    (previous == none ? bucket(entry) : entries_[previous].next) = next;
    if (next != none) entries_[next].previous = previous;
  }

  bool has_twin(std::uint32_t entry) {
    const Vertex v = entry / 2;
    for (std::uint32_t other = bucket(entry); other != none; other = entries_[other].next) {
      const Vertex u = other / 2;
      if (key(other) != key(entry) || degree_[u] != degree_[v]) continue;
      const auto shared = [&](Vertex w) { return !present_[w] || w == u || graph_.adjacent(u, w); };
      if (std::ranges::all_of(graph_.neighbours(v), shared)) return true;
    }
    return false;
  }

  void remove(Vertex v) {
    present_[v] = 0;
    for (const Vertex u : graph_.neighbours(v)) {
      if (!present_[u]) continue;
      if (!std::exchange(queued_[u], 1)) {
        unfile(2 * u);
        unfile(2 * u + 1);
        pending_.push(u);
      }
      --degree_[u];
      digest_[u] -= tag(v);
    }
  }

  const Graph& graph_;
  Flags present_;
  Flags queued_;
  std::vector<std::uint32_t> degree_;
  std::vector<std::uint64_t> digest_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> buckets_;
  std::queue<Vertex> pending_;
};

}  // namespace

Flags unprunable_vertices(const Graph& graph) { return Pruner(graph).run(); }

}  // namespace ptolemaic
