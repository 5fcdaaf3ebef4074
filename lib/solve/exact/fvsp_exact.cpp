#include "solve/exact/fvsp_exact.hpp"

#include "core/weights/condensed_weights.hpp"
#include "lp/isolated_solver.hpp"
#include "paper/fvsp/cycles.hpp"
#include "solve/local_ratio/fvsp_local_ratio.hpp"

namespace ptolemaic {
namespace {

/// Adds rows for cycles outside `deleted` on which the values fall short.
void add_cycle_rows(const PrecedenceDigraph& digraph, const Flags& deleted, std::span<const double> values,
                    LinearProgram& cuts) {
  ShortCycles cycles(digraph, deleted);
  for (Node start{}; start < digraph.size(); ++start) {
    if (!cycles.core().contains(start)) continue;
    const Nodes lowest = cycles.lowest_nodes_near(start);
    std::vector<Term> terms;
    double total = 0;
    for (const Node node : lowest) {
      terms.push_back({node, 1});
      total += values[node];
    }
    if (total < 0.99) cuts.add_row(terms, 1);
    cycles.core().remove(lowest.front());
  }
}

IntegerProgram program_of(const PrecedenceDigraph& digraph) {
  const auto separate = [&digraph](std::span<const double> values, LinearProgram& cuts) {
    for (const double threshold : {0.01, 0.2, 0.4}) {
      Flags high(digraph.size());
      for (Node node{}; node < digraph.size(); ++node) {
        if (values[node] > threshold) digraph.delete_descendants(node, high);
      }
      if (cuts.rows.empty()) add_cycle_rows(digraph, high, values, cuts);
    }
  };
  const auto check = [&digraph](const Flags& deleted, LinearProgram& cuts) {
    add_cycle_rows(digraph, deleted, std::vector<double>(digraph.size()), cuts);
  };
  return {fvsp_program(digraph), digraph.size(), separate, check};
}

/// Gives whole weights their smallest form, in which CBC can tell near ties apart.
std::optional<CondensedWeights> condense(PrecedenceDigraph& digraph) {
  std::vector<double> weights = digraph.weights();
  if (!all_whole(weights) || std::accumulate(weights.begin(), weights.end(), 0.0) >= 0x1p53)
    return std::nullopt;
  CondensedWeights condensed(std::vector<Whole>(weights.begin(), weights.end()));
  std::ranges::transform(condensed.weights(), weights.begin(),
                         [](const Whole& weight) { return weight.get_d(); });
  digraph.set_weights(std::move(weights));
  return condensed;
}

}  // namespace

FvspAnswer fvsp_exactly(const PrecedenceDigraph& digraph, const Budget& budget, std::string& failure) {
  FvspAnswer answer{Steps(digraph.size(), Step::kept)};
  bool all_solved = true;
  const Jagged<Node> cyclic = cyclic_components(digraph, Flags(digraph.size()));
  for (std::size_t i = 0; i < cyclic.size(); ++i) {
    PrecedenceDigraph component = digraph.induced(cyclic[i]);
    const std::optional<CondensedWeights> condensed = condense(component);
    const FvspAnswer start = fvsp_by_local_ratio(component, RoundingParameters());
    Answer best{deleted_by(start.steps), tightened(start.lower_bound, component.weights())};
    const auto weight = [&] { return weight_of(component.weights(), best.deleted); };
    if (best.lower_bound < weight() && !budget.spent()) {
      IsolatedSolver solver(
          [&](const SolverLink& link) { branch_and_cut(program_of(component), best.deleted, link); }, budget);
      solver.wait(infinity);
      IsolatedSolver::Findings findings = solver.findings();
      if (!findings.failure.empty()) failure = findings.failure;
      if (!findings.answer.empty()) best.deleted = std::move(findings.answer);
      best.lower_bound = std::max(best.lower_bound, tightened(findings.bound, component.weights()));
    }
    for (const Node node : listed<Node>(best.deleted)) answer.steps[cyclic[i][node]] = Step::exact;
    answer.lower_bound = add_down(
        answer.lower_bound, condensed ? condensed->expanded(best.lower_bound).get_d() : best.lower_bound);
    all_solved = all_solved && best.lower_bound >= weight();
  }
  if (all_solved) answer.lower_bound = weight_of(digraph.weights(), deleted_by(answer.steps));
  return answer;
}

}  // namespace ptolemaic
