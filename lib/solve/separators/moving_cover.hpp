// The clique cover of chordal_cover.hpp, kept up to date while vertices move in the order, so that a search
// can try a move in about a microsecond.
//
// A row's violation is a sum over its vertices. With y for 1 - x, a vertex v adds y_v for each clique that it
// joins, y_u + y_v - 1 for each that it founds with u, and -y_v for itself. An edge in no triangle is always
// founded, so only the others need thought.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/graph/graph.hpp"

namespace ptolemaic {

class MovingCover {
 public:
  /// The place of a vertex that is not in the row.
  static constexpr double absent = 1e300;

  /// `kept` are one less the values to cut off. The order is that of rising `places`, which must differ.
  MovingCover(const Graph& graph, std::vector<double> kept, std::vector<double> places);

  [[nodiscard]] const std::vector<double>& places() const { return places_; }

  /// Moves `v` to another place, or in or out. Returns by how much the row's violation has grown.
  double move(Vertex v, double place);

  /// Takes the last move back.
  void undo();

  /// Roughly the nanoseconds spent so far, but the same in every run.
  [[nodiscard]] double work() const { return work_; }

 private:
  using Mask = std::uint64_t;

  /// What a vertex does about those of its earlier neighbours with which it shares a triangle. A clique is
  /// known by the arc that founded it.
  struct Choice {
    Mask founded = 0;
    std::uint32_t first_join = 0;  ///< In `joins_`.
    std::uint32_t join_count = 0;
    double gain = 0;
  };

  [[nodiscard]] std::span<const std::uint32_t> joins_of(const Choice& choice) const {
    return std::span(joins_).subspan(choice.first_join, choice.join_count);
  }
  Choice choose(Vertex v);
  [[nodiscard]] std::uint32_t oldest_clique_in(Vertex v, Mask component);
  void replace(Vertex v, const Choice& choice);
  void reconsider(Vertex v);
  void reconsider_around(std::uint32_t clique, double after);

  std::vector<double> kept_;
  std::vector<double> places_;
  Jagged<Vertex> arcs_;       ///< The edges in triangles, at most 64 for a vertex.
  Vertices tails_;            ///< For each arc.
  std::vector<Mask> common_;  ///< For each arc: the arcs of its tail that make a triangle with it.
  Jagged<Vertex> plain_;      ///< The other edges.

  std::vector<Choice> choices_;
  std::vector<std::uint32_t> joins_;
  std::vector<Vertices> joiners_;  ///< For each arc.

  std::vector<std::pair<double, Vertex>> due_;
  Flags is_due_;
  std::vector<std::uint32_t> stamps_;
  std::uint32_t stamp_ = 0;
  std::pair<Vertex, double> last_move_;
  std::vector<std::pair<Vertex, Choice>> replaced_;
  double work_ = 0;
};

}  // namespace ptolemaic
