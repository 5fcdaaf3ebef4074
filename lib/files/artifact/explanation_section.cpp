#include "files/artifact/explanation_section.hpp"

#include <array>

#include "files/artifact/sections.hpp"
#include "files/io/json_writer.hpp"

namespace ptolemaic {
namespace {

using Kind = DeletionReason::Kind;

constexpr std::array<std::string_view, 4> kind_names{"", "hole", "gem", "cycle"};

DeletionReason read_reason(const JsonValue& value, const Graph& graph) {
  const Section keys(value.path(), value.members());
  const std::uint64_t vertex = parse_count(keys["vertex"].text()).value_or(none);
  if (vertex >= graph.size()) keys["vertex"].must_be(fmt::format("one of the {} vertices", graph.size()));
  DeletionReason reason{.vertex = static_cast<Vertex>(vertex)};
  if (const JsonValue* listing = keys.find("obstruction"))
    reason.obstruction = listing->indices(graph.size(), "vertices");
  if (const JsonValue* listing = keys.find("instead"))
    reason.instead = listing->indices(graph.size(), "vertices");
  if (const JsonValue* kind = keys.find("kind")) {
    const auto* const name = std::ranges::find(kind_names, kind->string());
    if (name == kind_names.end()) kind->must_be(R"("hole", "gem" or "cycle")");
    reason.kind = static_cast<Kind>(name - kind_names.begin());
  } else if (!reason.obstruction.empty()) {
    const bool is_gem =
        reason.obstruction.size() == 5 && graph.adjacent(reason.obstruction[1], reason.obstruction[4]);
    reason.kind = !graph.traits().keeps_cliques ? Kind::cycle : is_gem ? Kind::gem : Kind::hole;
  }
  return reason;
}

std::string reason_json(const Artifact& artifact, const DeletionReason& reason) {
  JsonObject json;
  json.number("vertex", reason.vertex);
  if (reason.kind != Kind::none) json.string("kind", name_of(reason.kind));
  const bool is_too_long = reason.kind != Kind::none && reason.obstruction.empty();
  is_too_long ? json.raw("obstruction", "null") : json.numbers("obstruction", reason.obstruction);
  if (!reason.instead) return json.raw("instead", "null").raw("extra", "null").finish();
  return json.numbers("instead", *reason.instead)
      .raw("extra", amount_text(extra_weight(artifact, reason)))
      .finish();
}

}  // namespace

std::string_view name_of(Kind kind) { return kind_names.at(static_cast<std::size_t>(kind)); }

Amount extra_weight(const Artifact& artifact, const DeletionReason& reason) {
  const ExactWeights& weights = artifact.working().weights();
  Whole units = -weights.multiple(reason.vertex);
  for (const Vertex v : reason.instead.value_or(Vertices())) units += weights.multiple(v);
  return weights.unit() * units;
}

std::vector<DeletionReason> read_explanation(const Artifact& artifact) {
  const Graph& graph = artifact.graph().graph;
  std::vector<DeletionReason> reasons;
  artifact.section("explanation")["reasons"].for_each_element(
      [&](const JsonValue& value) { reasons.push_back(read_reason(value, graph)); });
  std::ranges::sort(reasons, {}, &DeletionReason::vertex);
  const Vertices deleted = listed(read_deleted(artifact.section("solution"), graph.size(), "vertices"));
  if (!std::ranges::equal(reasons, deleted, {}, &DeletionReason::vertex))
    refuse("explanation.reasons: are not for the vertices of solution.deleted; run explain-solution again");
  return reasons;
}

void write_explanation(Artifact& artifact, std::span<const DeletionReason> reasons) {
  JsonObject json;
  json.list("reasons", [&](auto next) {
    for (const DeletionReason& reason : reasons) next() += reason_json(artifact, reason);
  });
  artifact.set("explanation", json.finish());
}

}  // namespace ptolemaic
