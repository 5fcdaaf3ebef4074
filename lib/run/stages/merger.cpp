#include "run/stages/merger.hpp"

#include "core/weights/working_graph.hpp"
#include "files/artifact/certificate_section.hpp"
#include "files/artifact/proof_section.hpp"
#include "files/artifact/sections.hpp"
#include "run/stages/given_solution.hpp"
#include "solve/search/merge.hpp"
#include "verify/certificate_check.hpp"

namespace ptolemaic {

void Merger::require_same_graph(const Artifact& run) const {
  if (!merged_) return;
  if (run.graph_class() != merged_->graph_class())
    refuse("this run is of the class {} and the first of the class {}; classes are never mixed",
           class_name(run.graph_class()), class_name(merged_->graph_class()));
  const LabelledGraph& first = merged_->graph();
  const LabelledGraph& other = run.graph();
  const auto require = [](bool same, std::string_view what) {
    if (!same)
      refuse("this is a different graph from the first: the {} differ; only runs on one graph can be merged",
             what);
  };
  require(first.labels == other.labels, "labels, or their order,");
  require(first.graph.adjacency() == other.graph.adjacency(), "edges");
  require(first.protection.vertices == other.protection.vertices, "protected vertices");
  require(first.graph.weights() == other.graph.weights(), "weights");
}

void Merger::add(Artifact run, unsigned threads) {
  require_same_graph(run);
  const Graph& graph = run.graph().graph;
  std::optional<Solution> solution = read_valid_solution(run);
  if (solution) refuse_protected(run.graph(), solution->deleted, "solution.deleted");
  if (!solution && !run.has("certificate")) static_cast<void>(run.section("solution"));
  if (solution && solution_) {
    const ExactWeights& weights = run.working().weights();
    Flags joined = best_of_each_piece(run.working().graph(), solution_->deleted, solution->deleted);
    // Where sums are rounded, the pieces may have been misjudged.
    for (Flags* other : {&solution_->deleted, &solution->deleted}) {
      if (weights.total(*other) < weights.total(joined)) joined = *other;
    }
    solution_->deleted = std::move(joined);
    solution_->raise_bound(solution->lower_bound, solution->bound_source);
    solution_->stopped = std::max(solution_->stopped, solution->stopped);
  } else if (solution) {
    solution_ = std::move(solution);
  }
  if (run.has("certificate") && highest_bound(run.section("certificate")).number() > certified_) {
    const Certificate certificate = read_certificate(run);
    Effort effort(threads);
    if (const std::string fault =
            check_certificate(graph, run.working().weights(), certificate, effort).fault;
        !fault.empty())
      refuse("{}", fault);
    certified_ = highest_bound(run.section("certificate")).number();
    if (merged_) write_certificate(*merged_, certificate);
  }
  proof_.add(run, threads);
  if (!merged_) merged_ = std::move(run);
}

Artifact Merger::finish() {
  if (!merged_) refuse("there is no artifact to merge");
  if (const std::optional<Proof> proof = proof_.finish(*merged_)) write_proof(*merged_, *proof);
  if (solution_) write_solution(*merged_, std::move(*solution_), "merge-solutions");
  return std::move(*merged_);
}

}  // namespace ptolemaic
