// A node is a cutting-plane loop: solve the LP over the open vertices, add the rows that its point breaks,
// and repeat. Clp's value only suggests that the node may close. What closes it is `settle`, which rounds the
// multipliers to whole numbers and works out their bound exactly, as the verifier will. A node that stays
// open fixes vertices by reduced cost, chooses a branch, and hands its basis to its children.
#include "solve/exact/node_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/presolve/domination.hpp"

namespace ptolemaic {
namespace {

using Status = NodeLp::Status;

/// Rounds of cuts at a fractional point. With 2 at a node, trees were four times as large and took longer; 20
/// gained nothing more. Whole points are examined for as long as they turn up.
constexpr int node_rounds = 10;

/// `Target::effort`. The easy rows were found at the root, so those in the tree need a wider search.
constexpr double separation_effort = 10;

/// The gap is about 2^28 in units of the multipliers, which leaves their rounding far below a unit of weight.
/// For a small gap fewer digits do.
constexpr int gap_bits = 28;
constexpr int finest_shift = -18;

/// In the LP the gap is about 2^10, where Clp's tolerances suit it.
constexpr int lp_gap_bits = 10;

/// The children do not inherit a row with more slack than this.
constexpr double most_slack = 0.1;

class NodeSolver {
 public:
  NodeSolver(const NodeContext& context, Cutter& cutter, Fixings fixings, std::uint64_t seed)
      : context_(context),
        cutter_(cutter),
        fixings_(std::move(fixings)),
        random_(seed),
        primal_bound_(context.primal_bound) {}

  std::optional<NodeOutcome> run(const WarmStart& start) {
    reduce();
    deleted_weight_ = total_of(context_.weights, fixings_.deleted);
    if (deleted_weight_ >= primal_bound_) {
      settle();
      return std::move(outcome_);
    }

    lay_out_columns(start);
    if (!add_rows(start.rows)) return std::move(outcome_);
    NodeLp lp(program_, open_count_, picked(start.vertex_statuses, columns_), start.row_statuses);
    for (int round = 0;; ++round) {
      solve(lp);
      if (context_.budget.spent()) return std::nullopt;
      if (lp.value() > cutoff() && settle(lp)) return std::move(outcome_);

      const std::vector<SharedRow> cuts = find_cuts(lp, /*at_fractions_too=*/round < node_rounds);
      if (cuts.empty()) break;
      if (!add_rows(cuts)) return std::move(outcome_);
    }
    if (!settle(lp)) prepare_children(lp, start.rows.size());
    return std::move(outcome_);
  }

 private:
  void reduce() {
    const Flags before = fixings_.kept;
    degrees_ = keep_dominated(context_.graph, fixings_.deleted, fixings_.kept);
    for (Vertex v = 0; v < before.size(); ++v) {
      if (fixings_.kept[v] && !before[v]) outcome_.steps.dominated.push_back(v);
    }
  }

  /// The open vertices, then the fixed ones that are in the parent's basis.
  void lay_out_columns(const WarmStart& start) {
    const int length = bit_length(primal_bound_ - deleted_weight_);
    lp_shift_ = length - lp_gap_bits;
    outcome_.multipliers.shift = std::max(length - gap_bits, finest_shift);
    column_of_.assign(fixings_.kept.size(), none);
    for (const bool open : {true, false}) {
      for (Vertex v = 0; v < column_of_.size(); ++v) {
        if (fixings_.is_open(v) != open || (!open && start.vertex_statuses[v] != Status::basic)) continue;
        column_of_[v] = static_cast<std::uint32_t>(columns_.size());
        columns_.push_back(v);
        program_.costs.push_back(
            std::min(scaled_double(context_.weights[v], lp_shift_), std::ldexp(2.0, lp_gap_bits)));
      }
      if (open) open_count_ = columns_.size();
    }
  }

  /// False if one of them cannot be met, which closes the node.
  bool add_rows(std::span<const SharedRow> rows) {
    std::vector<Term> terms;
    for (const SharedRow& row : rows) {
      const double missing = fixings_.missing(*row);
      double reach = 0;
      terms.clear();
      for (std::size_t i = 0; i < row->vertices.size(); ++i) {
        const std::uint32_t column = column_of_[row->vertices[i]];
        if (column == none || row->coefficients[i] == 0) continue;
        terms.push_back({column, std::min(row->coefficients[i], std::max(missing, 1.0))});
        reach += column < open_count_ ? terms.back().coefficient : 0;
      }
      if (reach < missing) {
        // With so large a multiplier the weights count for nothing, and the shortfall for more than the
        // primal bound.
        outcome_.multipliers = {{row}, {1}, bit_length(primal_bound_)};
        settle();
        return false;
      }
      program_.add_row(terms, missing);
      rows_.push_back(row);
    }
    return true;
  }

  /// The LP's value above which no lighter answer is left, with room for the rounding of the multipliers.
  [[nodiscard]] double cutoff() const {
    const Whole gap = primal_bound_ - deleted_weight_;
    return scaled_double(gap - 1, lp_shift_) +
           std::max(1e-3 * scaled_double(1, lp_shift_), 1e-6 * scaled_double(gap, lp_shift_));
  }

  void solve(NodeLp& lp) {
    values_.assign(fixings_.deleted.begin(), fixings_.deleted.end());
    if (open_count_ > 0 && !rows_.empty()) lp.solve(cutoff(), context_.budget);
    for (std::size_t column = 0; column < open_count_; ++column) {
      const double value = lp.point()[column];
      values_[columns_[column]] = !(value > 1e-7) ? 0 : value > 1 - 1e-7 ? 1 : value;
    }
  }

  std::vector<SharedRow> find_cuts(const NodeLp& lp, bool at_fractions_too) {
    if (open_count_ > 0 && !rows_.empty() && !lp.is_optimal()) return {};
    if (std::ranges::all_of(values_, [](double value) { return value == std::floor(value); })) {
      const Flags chosen(values_.begin(), values_.end());
      std::vector<SharedRow> broken = cutter_.obstructions(chosen);
      if (broken.empty()) offer(chosen);
      return broken;
    }
    if (!at_fractions_too) return {};
    TightRows tight;
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      if (lp.row_status(r) != Status::basic) tight.add(*rows_[r]);
    }
    return cutter_.separate(
        {.values = values_, .tight = tight, .effort = separation_effort, .kept = fixings_.kept},
        context_.cut_pool, random_);
  }

  void offer(const Flags& answer) {
    const Whole weight = total_of(context_.weights, answer);
    if (weight >= primal_bound_) return;
    primal_bound_ = weight;
    outcome_.answer = answer;
  }

  /// Works out the bound from the outcome's multipliers. True if it closes the node.
  bool settle() {
    bound_.emplace(context_.weights, fixings_, outcome_.multipliers);
    outcome_.bound = bound_->value();
    outcome_.share = bound_->share_of(context_.primal_bound);
    return outcome_.bound >= primal_bound_;
  }

  bool settle(const NodeLp& lp) {
    Multipliers& multipliers = outcome_.multipliers = {.shift = outcome_.multipliers.shift};
    for (std::size_t r = 0; r < lp.multipliers().size(); ++r) {
      if (program_.right_sides[r] > 0)
        multipliers.add(rows_[r], std::ldexp(lp.multipliers()[r], lp_shift_ - multipliers.shift));
    }
    return settle();
  }

  void prepare_children(const NodeLp& lp, std::size_t inherited_rows) {
    const std::span open = std::span(columns_).first(open_count_);
    const Vertex branch = outcome_.steps.branch = choose_branch(open);
    for (const Vertex v : open) {
      if (v == branch) continue;
      if (values_[v] == 0 && bound_->if_deleted(v) >= primal_bound_) outcome_.steps.kept.push_back(v);
      if (values_[v] == 1 && bound_->if_kept(v) >= primal_bound_) outcome_.steps.deleted.push_back(v);
    }

    WarmStart& next = outcome_.warm_start;
    next.vertex_statuses.assign(values_.size(), Status::at_lower);
    for (std::size_t column = 0; column < columns_.size(); ++column)
      next.vertex_statuses[columns_[column]] = lp.column_status(column);
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      const Status status = lp.row_status(r);
      if (status == Status::basic &&
          (program_.right_sides[r] <= 0 || rows_[r]->violation(values_) < -most_slack))
        continue;
      next.rows.push_back(rows_[r]);
      next.row_statuses.push_back(status);
      if (r >= inherited_rows && status != Status::basic) outcome_.useful_cuts.push_back(rows_[r]);
    }
  }

  /// A heavy hub that is half deleted. Strong branching and pseudo-costs both did worse, since what a branch
  /// gains comes mostly from the cuts that follow it. At a whole point that rounding has kept open, it is one
  /// of the deleted vertices.
  [[nodiscard]] Vertex choose_branch(std::span<const Vertex> open) const {
    return std::ranges::max(open, {}, [&](Vertex v) {
      const double value = values_[v];
      const double influence = std::pow(degrees_[v], 2) * program_.costs[column_of_[v]];
      return std::pair(value == std::floor(value) ? value - 1 : value * (1 - value) * influence, influence);
    });
  }

  const NodeContext& context_;
  Cutter& cutter_;
  Fixings fixings_;
  Random random_;
  Whole primal_bound_;
  Whole deleted_weight_;
  std::vector<std::uint32_t> degrees_;

  LinearProgram program_;
  int lp_shift_ = 0;
  Vertices columns_;
  std::vector<std::uint32_t> column_of_;
  std::size_t open_count_ = 0;
  std::vector<SharedRow> rows_;
  std::vector<double> values_;

  std::optional<NodeBound> bound_;
  NodeOutcome outcome_;
};

}  // namespace

std::optional<NodeOutcome> solve_node(const NodeContext& context, Cutter& cutter, Fixings fixings,
                                      const WarmStart& start, std::uint64_t seed) {
  return NodeSolver(context, cutter, std::move(fixings), seed).run(start);
}

}  // namespace ptolemaic
