// What the stages after the paper's share. Each takes the artifact's answer, the incumbent, hands it to a
// solver in the working weights, and writes back what is better.
#pragma once

#include "files/artifact/solution_section.hpp"
#include "run/solvers/watch.hpp"
#include "run/stages/tools.hpp"
#include "solve/exact/solve_exact.hpp"

namespace ptolemaic {

/// The given solution; without one, all the vertices that may go.
Solution starting_solution(Artifact& artifact, const StageContext& context);

/// The part of the bound that the verifier will confirm. The stages that write evidence count only this
/// towards a target.
Amount evident_bound(const Artifact& artifact);

/// The solution as the solvers take it. They end at once if its bound meets its weight.
Answer in_working_weights(const Solution& solution, const WorkingGraph& working);

/// Takes a solver's answer unless it is heavier, which rounded sums can hide, and its bound if that is
/// higher.
void adopt(Solution& solution, Answer found, std::string_view source, const ExactWeights& weights);

/// Runs the exact solver, and takes its answer and its bound. Returns its proof.
std::optional<Proof> solve_exactly(const WorkingGraph& working, Solution& solution,
                                   const ExactOptions& options, Progress& progress);

/// Writes the solution, why the stage stopped, and its trace. Returns the stage's line on the gap.
std::string finish_stage(Artifact& artifact, Solution solution, std::string_view tool,
                         const StageContext& context, const Watch& watch);

}  // namespace ptolemaic
