// CBC stores an incumbent before a cut generator can object. So CBC only ever solves a relaxation: if its
// optimum is no valid answer, the rows that it breaks are added and CBC starts again. That is always sound.
#include "lp/integer_program.hpp"

#include <CbcModel.hpp>  // The other headers of CBC need this one first.

#include <CbcCompareObjective.hpp>
#include <CbcCutGenerator.hpp>
#include <CbcEventHandler.hpp>
#include <CglCutGenerator.hpp>
#include <OsiClpSolverInterface.hpp>
#include <OsiCuts.hpp>
#include <cmath>

#include "core/support/error.hpp"
#include "lp/coin.hpp"
#include "lp/weight_grid.hpp"

namespace ptolemaic {
namespace {

/// Costs are whole, so a bound may be this far off without harm.
constexpr double slack = 0.01;
/// Without this option CBC fixes at 0 each column that no present row needs, though a later row may.
constexpr int no_dual_fixing = 1 << 30;
/// Rounds of cuts on fractional points. Whole ones are examined for as long as they turn up.
constexpr int root_passes = 50;
constexpr int node_passes = 2;

class BranchAndCut {
 public:
  BranchAndCut(IntegerProgram problem, const Flags& incumbent, const SolverLink& link)
      : problem_(std::move(problem)),
        link_(link),
        best_(weight_of(problem_.program.costs, incumbent)),
        grid_(problem_.program.costs, best_) {
    load_columns(grid_.costs, solver_);
    solver_.messageHandler()->setLogLevel(0);
    solver_.getModelPtr()->setLogLevel(0);
    solver_.setHintParam(OsiDoScale, false, OsiHintTry);
    for (std::size_t column = 0; column < problem_.choices; ++column) {
      solver_.setInteger(static_cast<int>(column));
      if (problem_.program.costs[column] > best_) solver_.setColUpper(static_cast<int>(column), 0);
    }
    exclude(incumbent);
  }

  void run() {
    // Rounded costs may tie for very many answers; the bound then stays a hair short.
    constexpr int most_ties = 100;
    while (excluded_ < most_ties) {
      if (solve_relaxation()) return link_.on_bound(best_);
    }
  }

  void separate(const OsiSolverInterface& node, bool fractional_too, OsiCuts& cuts) {
    const std::span values(node.getColSolution(), problem_.choices);
    LinearProgram found;
    if (std::ranges::all_of(values,
                            [](double value) { return std::abs(value - std::round(value)) < 1e-6; })) {
      examine(values, found);
    } else if (fractional_too) {
      problem_.separate(values, found);
    }
    for (std::size_t row = 0; row < found.rows.size(); ++row) {
      CoinPackedVector terms(false);
      for (const auto& [column, coefficient] : found.rows[row])
        terms.insert(static_cast<int>(column), coefficient);
      OsiRowCut cut;
      cut.setRow(terms);
      cut.setLb(found.right_sides[row]);
      cut.setUb(COIN_DBL_MAX);
      cuts.insert(cut);
    }
  }

  void after_node(CbcModel& model) {
    if (cutoff() < model.getCutoff()) model.setCutoff(cutoff());
    report_bound(std::min(model.getBestPossibleObjValue(), model.getCutoff()));
  }

  /// Reports a valid answer; of any other, keeps the rows that it breaks for the next start.
  void examine(std::span<const double> values, LinearProgram& broken) {
    Flags chosen(problem_.choices);
    for (std::size_t column = 0; column < chosen.size(); ++column)
      chosen[column] = values[column] > 0.5 ? 1 : 0;
    problem_.check(chosen, broken);
    for (std::size_t row = 0; row < broken.rows.size(); ++row)
      problem_.program.add_row(broken.rows[row], broken.right_sides[row]);
    if (!broken.rows.empty()) return;
    if (const double weight = weight_of(problem_.program.costs, chosen); weight < best_) {
      best_ = weight;
      link_.on_answer(chosen);
    }
    exclude(chosen);
  }

 private:
  /// With rounded costs, an answer that is known may still seem lighter than itself.
  void exclude(const Flags& answer) {
    if (grid_.exact) return;
    std::vector<Term> terms;
    for (const Vertex column : listed(answer)) terms.push_back({column, -1});
    problem_.program.add_row(terms, 1 - static_cast<double>(terms.size()));
    ++excluded_;
  }

  [[nodiscard]] double cutoff() const { return grid_.highest_cost_below(best_) + slack; }

  void report_bound(double cost) {
    const double bound = std::min(best_, std::ceil(cost - 2 * slack) * grid_.unit);
    if (bound <= reported_) return;
    reported_ = bound;
    link_.on_bound(bound);
  }

  /// True if it proves that nothing is lighter than the best answer.
  bool solve_relaxation();

  IntegerProgram problem_;
  const SolverLink& link_;
  double best_;
  WeightGrid grid_;
  OsiClpSolverInterface solver_;
  double reported_ = 0;
  int excluded_ = 0;
};

// COIN-OR names these methods.
// NOLINTBEGIN(readability-identifier-naming)

class RowGenerator final : public CglCutGenerator {
 public:
  explicit RowGenerator(BranchAndCut& owner) : owner_(&owner) {}
  [[nodiscard]] CglCutGenerator* clone() const override { return new RowGenerator(*this); }
  void generateCuts(const OsiSolverInterface& node, OsiCuts& cuts, const CglTreeInfo info) override {
    owner_->separate(node, info.pass < (info.inTree ? node_passes : root_passes), cuts);
  }

 private:
  BranchAndCut* owner_;
};

class NodeWatcher final : public CbcEventHandler {
 public:
  explicit NodeWatcher(BranchAndCut& owner) : owner_(&owner) {}
  [[nodiscard]] CbcEventHandler* clone() const override { return new NodeWatcher(*this); }
  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    if (which == treeStatus) owner_->after_node(*model_);
    return noAction;
  }

 private:
  BranchAndCut* owner_;
};

// NOLINTEND(readability-identifier-naming)

bool BranchAndCut::solve_relaxation() {
  const RowBlock rows(problem_.program, solver_.getNumRows());
  if (rows.count > 0)
    solver_.addRows(rows.count, rows.starts.data(), rows.columns.data(), rows.coefficients.data(),
                    rows.lower.data(), rows.upper.data());
  solver_.resolve();
  if (solver_.isProvenPrimalInfeasible() || (solver_.isProvenOptimal() && solver_.getObjValue() > cutoff()))
    return true;
  if (!solver_.isProvenOptimal()) fail("Clp did not solve the first LP");
  report_bound(solver_.getObjValue());

  CbcModel model(solver_);
  model.setLogLevel(0);
  model.setMoreSpecialOptions(model.moreSpecialOptions() | no_dual_fixing);
  model.setCutoff(cutoff());
  model.setCutoffIncrement(1 - slack);
  model.setIntegerTolerance(1e-9);
  model.setNumberStrong(0);  // Strong branching accepts solutions that the generator never sees.
  model.setNumberBeforeTrust(0);
  model.setMaximumCutPassesAtRoot(root_passes);
  model.setMaximumCutPasses(node_passes);
  model.setPrintFrequency(20);  // Also how often the watcher hears of the tree.
  RowGenerator generator(*this);
  model.addCutGenerator(&generator, 1, "rows");
  model.cutGenerator(0)->setMustCallAgain(true);
  CbcCompareObjective lowest_bound_first;
  model.setNodeComparison(lowest_bound_first);
  const NodeWatcher watcher(*this);
  model.passInEventHandler(&watcher);
  model.branchAndBound();
  if (model.status() != 0) fail("CBC stopped with status {}", model.status());
  if (model.bestSolution() == nullptr) return true;

  LinearProgram broken;
  examine({model.bestSolution(), problem_.choices}, broken);
  report_bound(std::min(model.getObjValue(), cutoff()));
  return model.getObjValue() > cutoff();
}

}  // namespace

void branch_and_cut(IntegerProgram problem, const Flags& incumbent, const SolverLink& link) {
  BranchAndCut(std::move(problem), incumbent, link).run();
}

}  // namespace ptolemaic
