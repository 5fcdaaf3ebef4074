// The work on a certificate. A certificate can state less of presolve than a proof can: twins are pooled,
// and the graph falls into pieces that share no vertex, but nothing is contracted. Each piece gets a quick
// bound, and then rounds of row generation and coolings of its scopes. Their bounds add up.
#pragma once

#include <functional>
#include <memory>

#include "core/evidence/records.hpp"
#include "core/graph/subgraph.hpp"
#include "solve/bound/scope_bound.hpp"

namespace ptolemaic {

class Bounding {
 public:
  /// Finds the pieces and their first rows, in near-linear time, even if the turn is over. They are those of
  /// the `known` certificate, as far as that has any.
  Bounding(const Graph& graph, const Certificate& known, const Turn& turn, std::uint64_t seed);

  /// A valid answer shows each piece how far it has to go. One must be given before `advance`.
  void set_answer(const Flags& answer);

  /// Goes on for a turn. In the first, the small pieces are solved outright while the limit lasts, and each
  /// other piece gets its LP and a first solve, whatever the deadline. `on_gain` hears the `value` as it
  /// rises, perhaps from several threads.
  /// A piece does not stall while it `awaits_cooling` and one fits into the limit.
  void advance(const Turn& turn, const StallRule& rule, bool awaits_cooling,
               const std::function<void(double)>& on_gain);

  /// Whether some piece's scopes may gain in this turn. They need its LP, so `advance` comes first.
  [[nodiscard]] bool may_cool(const Turn& turn) const;
  /// If it `seeks_start`, a piece pauses once its scopes lead, with a start for the search in the `values`.
  void cool(const Turn& turn, bool seeks_start);
  [[nodiscard]] bool rests_on_scopes() const { return std::ranges::any_of(pieces_, &Piece::rests_on_scopes); }
  /// In the scoped rows that the certificate would have now.
  [[nodiscard]] double transfer_count() const;

  /// Whether each piece has met its part of the answer, or has stalled.
  [[nodiscard]] bool is_over() const;
  /// What the rows prove, give or take rounding.
  [[nodiscard]] double value() const;
  /// The LP's point: how far each vertex is deleted. Where there is no LP, it is as in `answer`.
  [[nodiscard]] std::vector<double> values(const Flags& answer) const;
  [[nodiscard]] std::vector<PieceGap> gaps() const;

  /// The certificate for `graph`, the one that it was made with. Call it once.
  Certificate finish(const Graph& graph, const Turn& turn);

 private:
  struct Piece {
    FirstRows start;  ///< Once the piece is over, its rows are the result.
    std::unique_ptr<RowGeneration> generation;
    std::unique_ptr<ScopeBound> scopes;  ///< As long as there is a `generation`.
    Flags answer;
    Goal goal;  ///< Its part of the answer.
    bool is_over = false;

    [[nodiscard]] bool rests_on_scopes() const { return generation && scopes->leads(*generation); }
    [[nodiscard]] double value() const;
    void begin(const Graph& graph, const Budget& limit, std::uint64_t seed);
    void end(const Turn& turn);
  };

  /// Whether the piece's scopes may gain, if all the open pieces share the turn by their sizes.
  [[nodiscard]] bool may_cool(std::size_t piece, const Turn& turn) const;
  [[nodiscard]] double share_of(std::size_t piece) const {
    return subgraphs_[piece].graph.size() / open_size_;
  }
  /// Shares the turn among the pieces that are not over, as `share_out` does.
  void for_each_open_piece(const Turn& turn, const std::function<void(std::size_t, const Turn&)>& task);

  std::uint64_t seed_;
  Jagged<Vertex> twins_;
  std::vector<Subgraph> subgraphs_;  ///< Smallest first.
  std::vector<Piece> pieces_;
  double open_size_ = 1;  ///< The vertices of the open pieces, as of the last `set_answer`.
};

/// Turns a certificate for other weights into one for those of `graph`, which are about `factor` times as
/// large.
void rescale(Certificate& certificate, double factor, const Graph& graph);

}  // namespace ptolemaic
