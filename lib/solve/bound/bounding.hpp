// The work on a certificate, for a whole graph. Twins are pooled, and the graph falls into pieces that share
// no vertex. Each piece gets a quick bound and then rounds of row generation, and their bounds add up.
#pragma once

#include <functional>
#include <memory>

#include "core/graph/subgraph.hpp"
#include "solve/bound/row_generation.hpp"

namespace ptolemaic {

class Bounding {
 public:
  /// Finds the pieces and their quick bounds, in near-linear time, even if the budget is spent.
  Bounding(const Graph& graph, const Budget& budget, unsigned threads, std::uint64_t seed = 1);

  /// A valid answer shows each piece how far it has to go. One must be given before `begin`.
  void set_answer(const Flags& answer);

  /// Solves the small pieces outright while the budget lasts. Each other piece gets its LP and a first solve,
  /// whatever the deadline, unless the work has been told to stop.
  void begin(const Budget& budget, unsigned threads);

  /// Goes on until the budget is spent or it is over, and past that only to end a round within the `limit`.
  /// `on_gain` hears the `value` as it rises, perhaps from several threads.
  void advance(
      const Budget& budget, const Budget& limit, unsigned threads, const StallRule& rule,
      const std::function<void(double)>& on_gain = [](double /*value*/) {});

  /// Whether each piece has met its part of the answer, or has stalled.
  [[nodiscard]] bool is_over() const;
  /// What the rows prove, give or take rounding.
  [[nodiscard]] double value() const;
  /// About how long `finish` and checking its result take.
  [[nodiscard]] double seconds_to_finish(unsigned threads) const;
  /// The LP's point: how far each vertex is deleted. Where there is no LP, it is as in `answer`.
  [[nodiscard]] std::vector<double> values(const Flags& answer) const;
  /// Nothing if the graph is in its class.
  [[nodiscard]] const Graph* largest_piece() const {
    return pieces_.empty() ? nullptr : &pieces_.back().subgraph.graph;
  }

  /// The certificate for `graph`, the one that it was made with. Call it once.
  Certificate finish(const Graph& graph, const Budget& budget, unsigned threads);

 private:
  struct Piece {
    Subgraph subgraph;
    QuickBound start;  ///< Once the piece is over, its rows are the result.
    std::unique_ptr<RowGeneration> generation;
    Goal goal;  ///< Its part of the answer.
    bool is_over = false;

    [[nodiscard]] double value() const { return generation ? generation->value() : start.rows.value; }
    void end(const Budget& budget, unsigned threads);
  };

  using PieceTask = std::function<void(std::size_t index, const Budget& share, unsigned threads)>;

  /// Shares the budget and the threads among the pieces that are not over, as `share_out` does.
  void for_each_open_piece(const Budget& budget, unsigned threads, const PieceTask& task);
  void begin_piece(std::size_t index, const Budget& budget, unsigned threads);

  std::uint64_t seed_;
  Jagged<Vertex> twins_;
  std::vector<Piece> pieces_;  ///< Smallest first.
};

/// Turns a certificate for other weights into one for those of `graph`, which are about `factor` times as
/// large.
void rescale(Certificate& certificate, double factor, const Graph& graph);

}  // namespace ptolemaic
