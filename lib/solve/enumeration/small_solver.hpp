// Russian doll search on bit masks: the optimum of each prefix of the vertices bounds the search on the
// next. One run therefore prices every prefix, which is what growing a rank row needs.
#pragma once

#include <array>
#include <optional>

#include "core/graph/graph.hpp"
#include "solve/enumeration/masks.hpp"

namespace ptolemaic {

/// Solves a graph that is given one vertex at a time, and has no loop. `Masks` holds it, and tests what fits.
template <typename Masks>
class SmallSolver {
 public:
  using Mask = typename Masks::Mask;
  static constexpr std::size_t capacity = Masks::capacity;

  void clear() { size_ = steps_ = 0; }

  /// Adds a vertex adjacent to the earlier ones in `neighbours`, and solves the graph so far.
  /// False, with the vertex left out, if that would take the total past `step_limit` steps.
  bool add(Links<Mask> neighbours, double weight, std::uint64_t step_limit);
  /// Takes back the last vertex.
  void pop() { graph_.pop(static_cast<unsigned>(--size_)); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  /// The least weight to delete, and such a set.
  [[nodiscard]] double optimum() const { return optimum_[size_]; }
  [[nodiscard]] Mask deleted() const { return deleted_[size_]; }

  /// Whether a new vertex with these `neighbours` may join what that set leaves.
  [[nodiscard]] bool fits(Links<Mask> neighbours) const {
    return graph_.fits(first_bits<Mask>(size_) & ~deleted(), neighbours);
  }

 private:
  void extend(Mask kept, unsigned newest, Mask candidates, double cost);

  Masks graph_;
  std::array<double, capacity> weight_{};
  std::array<double, capacity + 1> optimum_{};
  std::array<Mask, capacity + 1> deleted_{};
  std::size_t size_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t step_limit_ = 0;
};

/// `solve_small`, for a graph that `Masks` can hold.
template <typename Masks>
std::optional<Flags> solve_in_order(const Graph& graph, const Vertices& order, std::uint64_t step_limit);

/// An order in which each vertex has many neighbours before it. The search is quickest in such a one.
Vertices dense_first_order(const Graph& graph);

/// A lightest answer, unless the graph is too large or takes more than `step_limit` steps.
std::optional<Flags> solve_small(const Graph& graph, std::uint64_t step_limit);
/// The same for a graph that is small enough, with the vertices taken in this `order`.
std::optional<Flags> solve_small(const Graph& graph, const Vertices& order, std::uint64_t step_limit);

}  // namespace ptolemaic
