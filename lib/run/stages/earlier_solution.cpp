#include "run/stages/earlier_solution.hpp"

#include "core/graph/graph_digest.hpp"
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

std::optional<Solution> own_solution(const Artifact& artifact, const Notes& notes) try {
  return read_valid_solution(artifact);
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
  std::optional<Solution> best = own_solution(artifact, notes);
  if (best) best->deleted = repaired(artifact, std::move(best->deleted), notes);
  if (start) {
    if (const auto witness = witness_outside(artifact.graph().graph, *start))
      refuse("the vertices to start from are no answer, since they leave the {}",
             describe_witness(*witness, artifact.graph().labels, 24));
    Flags given = repaired(artifact, *start, notes);
    if (!best || is_lighter(artifact, given, best->deleted)) {
      artifact.set("solution", JsonObject().numbers("deleted", listed(given)).finish());
      (best ? *best : best.emplace()).deleted = std::move(given);
    }
  }
  if (!best) return;
  take_earlier_solution(artifact, *best);
  JsonObject json;
  json.numbers("deleted", listed(best->deleted));
  if (best->lower_bound > 0) {
    json.raw("lower_bound", amount_text(best->lower_bound)).string("bound_source", best->bound_source);
    json.string("graph", GraphDigest(artifact.graph()).text());
  }
  artifact.set(earlier_solution_key, json.finish());
}

bool take_earlier_solution(Artifact& artifact, Solution& solution) {
  if (!artifact.has(earlier_solution_key)) return false;
  Flags& deleted = solution.deleted;
  std::optional<Flags> earlier;
  // A stage of the user's may have changed the graph since, and then the answer may no longer fit it.
  try {
    const Section section = artifact.section(earlier_solution_key);
    earlier = read_deleted(section, deleted.size(), "vertices");
    if (section.find("graph") != nullptr && section["graph"].string() == GraphDigest(artifact.graph()).text())
      solution.raise_bound(artifact.working().weights().believed(read_amount(section["lower_bound"])),
                           section["bound_source"].string());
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
