#include "files/artifact/solution_section.hpp"

#include "core/support/rounding.hpp"
#include "files/artifact/sections.hpp"
#include "files/io/json_writer.hpp"

namespace ptolemaic {

std::optional<Solution> read_solution(const Artifact& artifact) {
  if (!artifact.has("solution")) return std::nullopt;
  const Section section = artifact.section("solution");
  const JsonValue* source = section.find("bound_source");
  return Solution{read_answer(section, artifact.graph().labels.size(), "vertices"),
                  source != nullptr ? source->string() : ""};
}

Solution write_solution(Artifact& artifact, Solution solution, std::string_view tool) {
  const Graph& graph = artifact.graph().graph;
  Answer& answer = solution.answer;
  for (const std::string_view name : {"forbid", "fvsp"}) {
    if (!artifact.has(name)) continue;
    const Section section = artifact.section(name);
    if (const JsonValue* bound = section.find("lower_bound"))
      solution.raise_bound(bound->number(), bound_source::relaxation);
  }
  // Another solver's 3.0000001 must not become 4.
  constexpr double noise = 1e-6;
  if (all_whole(graph.weights())) answer.lower_bound = std::max(0.0, std::ceil(answer.lower_bound - noise));
  if (artifact.has("certificate")) {
    const double proven = artifact.section("certificate")["bound"].number();
    if (proven >= answer.lower_bound)
      solution = {{std::move(answer.deleted), proven}, std::string(bound_source::certificate)};
  }
  const double weight = weight_of(graph, answer.deleted);
  if (answer.lower_bound > weight * (1 + noise)) {
    refuse(
        "the artifact claims the lower bound {}, but a valid answer weighs {}; the stage that gave the bound "
        "is wrong",
        answer.lower_bound, weight);
  }
  answer.lower_bound = std::min(answer.lower_bound, weight);

  const std::optional<Section> old =
      artifact.has("solution") ? std::optional(artifact.section("solution")) : std::nullopt;
  JsonObject json;
  json.numbers("deleted", listed(answer.deleted))
      .number("weight", weight)
      .number("lower_bound", answer.lower_bound);
  json.boolean("optimal", answer.lower_bound == weight);
  if (!solution.bound_source.empty()) json.string("bound_source", solution.bound_source);
  json.list("history", [&](auto next) {
    if (const JsonValue* history = old ? old->find("history") : nullptr)
      history->for_each_element([&](const JsonValue& entry) { next() += entry.text(); });
    next() += JsonObject()
                  .string("stage", tool)
                  .number("weight", weight)
                  .number("lower_bound", answer.lower_bound)
                  .finish();
  });
  constexpr std::array<std::string_view, 6> own_keys{"deleted", "weight",       "lower_bound",
                                                     "optimal", "bound_source", "history"};
  for (const auto& member : old ? old->members() : std::vector<JsonValue::Member>()) {
    if (std::ranges::find(own_keys, member.key) == own_keys.end()) json.raw(member.key, member.value.text());
  }
  artifact.set("solution", json.finish());
  return solution;
}

std::string describe_quality(double weight, double lower_bound) {
  if (lower_bound >= weight) return fmt::format("weight {}, optimal", readable(weight));
  if (lower_bound <= 0) return fmt::format("weight {}, no lower bound", readable(weight));
  // Rounded up, so that it never flatters.
  const double percent = std::max(0.1, std::ceil(1000 * (weight - lower_bound) / lower_bound - 1e-9) / 10);
  return fmt::format("weight {}, at least {} needed, within {:.1f}%", readable(weight), readable(lower_bound),
                     percent);
}

}  // namespace ptolemaic
