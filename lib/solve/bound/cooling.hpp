// One run of the bound by scopes, in one sum with the rows.
//
// The scopes begin with all the weight. After each sweep, the rows' LP is solved a little further, against a
// quadratic model of what the scopes would lose by giving weight up. So a row gets a multiplier where the
// beliefs violate it, and takes that much from the shares of its vertices.
#pragma once

#include "core/support/budget.hpp"
#include "solve/bound/relaxation.hpp"

namespace ptolemaic {

struct CoolingPlan {
  unsigned scope_size = 0;
  double sweeps = 0;  ///< Fewer are made if the budget is short.
  /// If there is one, the cooling ends by looking for a lighter answer, as in scopes/decimation.hpp.
  const Flags* incumbent = nullptr;
};

struct Cooled {
  WeightedRows rows;  ///< The last is the scoped one.
  /// How far each vertex is deleted in the end, or in that lighter answer.
  std::vector<double> values;
  bool has_answer = false;
  double sweeps = 0;
  double seconds = 0;  ///< Without the decimation.
};

/// What the rows add to a sweep, as a Turn counts work.
double work_of_sharing(const Relaxation& relaxation);

/// Uses the rows and covers of the `relaxation`, which is for `graph`. The `typical_weight`, such as the mean
/// of those in an answer, sets the temperatures.
Cooled cool_scopes(const Graph& graph, const Relaxation& relaxation, double typical_weight, CoolingPlan plan,
                   const Budget& budget, unsigned threads);

}  // namespace ptolemaic
