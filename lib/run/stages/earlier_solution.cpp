#include "run/stages/earlier_solution.hpp"

#include "files/artifact/sections.hpp"
#include "files/io/json_writer.hpp"
#include "run/stages/given_solution.hpp"
#include "run/stages/verdict.hpp"

namespace ptolemaic {
namespace {

Flags repaired(const Artifact& artifact, Flags deleted, const Notes& notes) {
  const Vertex v = artifact.graph().first_protected(deleted);
  if (v == none) return deleted;
  require_protectable(artifact.graph());
  notes(fmt::format("the answer to start from deletes the protected vertex {}, and is repaired",
                    excerpt(artifact.graph().labels[v])));
  return sparing_the_protected(artifact, std::move(deleted));
}

std::optional<Flags> own_answer(const Artifact& artifact, const Notes& notes) try {
  std::optional<Solution> solution = read_valid_solution(artifact);
  return solution ? std::optional(std::move(solution->deleted)) : std::nullopt;
} catch (const Refusal& refusal) {
  notes(fmt::format("{}; the run does not start from it", refusal.what()));
  return std::nullopt;
}

bool is_lighter(const Artifact& artifact, const Flags& a, const Flags& b) {
  const ExactWeights& weights = artifact.working().weights();
  return weights.total(a) < weights.total(b);
}

}  // namespace

void keep_earlier_solution(Artifact& artifact, const std::optional<Flags>& start, const Notes& notes) {
  std::optional<Flags> best = own_answer(artifact, notes);
  if (best) best = repaired(artifact, std::move(*best), notes);
  if (start) {
    if (const auto witness = witness_outside(artifact.graph().graph, *start))
      refuse("the vertices to start from are no answer, since they leave the {}",
             describe_witness(*witness, artifact.graph().labels, 24));
    Flags given = repaired(artifact, *start, notes);
    if (!best || is_lighter(artifact, given, *best)) {
      artifact.set("solution", JsonObject().numbers("deleted", listed(given)).finish());
      best = std::move(given);
    }
  }
  if (!best) return;
  take_earlier_solution(artifact, *best);
  artifact.set(earlier_solution_key, JsonObject().numbers("deleted", listed(*best)).finish());
}

bool take_earlier_solution(Artifact& artifact, Flags& deleted) {
  if (!artifact.has(earlier_solution_key)) return false;
  std::optional<Flags> earlier;
  // A stage of the user's may have changed the graph since, and then the answer may no longer fit it.
  try {
    earlier = read_deleted(artifact.section(earlier_solution_key), deleted.size(), "vertices");
  } catch (const Refusal&) {
    earlier.reset();
  }
  artifact.drop(earlier_solution_key);
  if (!earlier || !is_lighter(artifact, *earlier, deleted) ||
      artifact.graph().first_protected(*earlier) != none || witness_outside(artifact.graph().graph, *earlier))
    return false;
  deleted = std::move(*earlier);
  return true;
}

}  // namespace ptolemaic
