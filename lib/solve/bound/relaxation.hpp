// The LP relaxation of one graph: a cut pool of rows and a few priced covers, on the first-order solver. It
// speaks of values x, where 1 means deleted, and hands the solver k = 1 - x.
#pragma once

#include <memory>
#include <optional>
#include <unordered_set>

#include "lp/first_order/packing_lp.hpp"
#include "lp/first_order/weight_scale.hpp"
#include "solve/bound/priced_cover.hpp"
#include "solve/classes/separator.hpp"

namespace ptolemaic {

class Relaxation {
 public:
  /// The weights must be positive. `ceiling`, which is positive too, is the weight of an answer.
  Relaxation(const Graph& graph, double ceiling);

  /// False if the row is there already.
  bool add_row(Row row, double multiplier = 0);
  void add_cover(PricedCover cover);
  /// Drops the rows that have had no multiplier for several calls.
  void drop_idle_rows();
  /// Drops the cover whose prices add up to least.
  void drop_weakest_cover();

  /// Goes on from the last point and multipliers. The arguments are those of PackingLp::iterate.
  void iterate(std::size_t passes, double balance, unsigned threads);
  /// That, and it keeps the multipliers if they are the best so far.
  void solve(std::size_t passes, double balance, unsigned threads);

  /// A copy with the covers and the rows that are in use, whose multipliers begin at 0.
  [[nodiscard]] Relaxation restarted() const;
  /// Makes the rows share the vertex's weight with another bound. While they take `load` of it, that one
  /// keeps `kept` of the vertex. It keeps less as they take more: by the rise over `stiffness`.
  void share_weight(Vertex v, double load, double kept, double stiffness) {
    const auto curvature = static_cast<float>(stiffness / scale_.unit);
    lp_.set_objective(v, static_cast<float>(load / scale_.unit) + curvature * static_cast<float>(kept),
                      curvature);
  }
  /// What the present multipliers take of its weight.
  [[nodiscard]] double load(Vertex v) const { return scale_.unit * lp_.loads()[v]; }

  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// What the present multipliers prove, and the most that any have.
  [[nodiscard]] double bound() const { return scale_.unit * lp_.bound(); }
  [[nodiscard]] double best_bound() const { return best_.bound; }
  /// The rows behind those two.
  [[nodiscard]] WeightedRows present_rows() const { return rows_of(snapshot()); }
  [[nodiscard]] WeightedRows best_rows() const { return rows_of(best_); }

  [[nodiscard]] TightRows tight_rows() const;
  [[nodiscard]] std::size_t row_count() const { return pool_.size(); }
  /// Rows keep their order, and new ones come last.
  [[nodiscard]] double multiplier(std::size_t row) const { return scale_.unit * pool_[row].multiplier; }
  [[nodiscard]] std::size_t cover_count() const { return covers_.size(); }
  /// By how much the newest cover's prices cut off the point that it was made for.
  [[nodiscard]] double gain_of_newest_cover(std::span<const double> values) const;
  [[nodiscard]] std::size_t entries() const { return lp_.entries(); }
  /// That of one pass, as a Separator counts it.
  [[nodiscard]] double pass_work() const;

 private:
  struct PooledRow {
    std::shared_ptr<const Row> row;
    double multiplier = 0;
    int idle_rounds = 0;
  };
  struct PooledCover {
    std::shared_ptr<const PricedCover> cover;
    PackingLp::Block block;
    std::vector<float> prices;  ///< Only in a Snapshot.
  };
  struct Snapshot {
    double bound = 0;
    std::vector<PooledRow> rows;
    std::vector<PooledCover> covers;
  };

  void lay_out_pool();
  [[nodiscard]] Snapshot snapshot() const;
  [[nodiscard]] WeightedRows rows_of(const Snapshot& snapshot) const;

  const Graph& graph_;
  WeightScale scale_;
  PackingLp lp_;
  std::vector<double> values_;

  std::vector<PooledRow> pool_;
  std::unordered_set<std::uint64_t> digests_;
  std::optional<PackingLp::Block> pool_block_;
  bool has_pool_changed_ = false;
  std::vector<PooledCover> covers_;
  Snapshot best_;
};

}  // namespace ptolemaic
