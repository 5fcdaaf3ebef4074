#include "files/artifact/solution_section.hpp"

#include <algorithm>
#include <array>

#include "files/artifact/certificate_section.hpp"
#include "files/artifact/sections.hpp"
#include "files/io/json_writer.hpp"

namespace ptolemaic {
namespace {

/// A stage of the user's that sets `lower_bound` leaves `bound_source` as it was, and so speaks under
/// another's name. The history shows that.
bool is_as_last_written(const Section& solution) {
  const JsonValue* history = solution.find("history");
  if (history == nullptr || !history->is_array() || solution.find("lower_bound") == nullptr) return true;
  std::optional<double> last;
  history->for_each_element([&](const JsonValue& entry) {
    const std::vector<JsonValue::Member> members =
        entry.is_object() ? entry.members() : std::vector<JsonValue::Member>();
    if (const JsonValue* bound = find_member(members, "lower_bound")) last = parse_number(bound->text());
  });
  return !last || solution["lower_bound"].number() <= *last;
}

}  // namespace

std::optional<Solution> read_solution(const Artifact& artifact) {
  if (!artifact.has("solution")) return std::nullopt;
  const Section section = artifact.section("solution");
  Solution solution{read_deleted(section, artifact.graph().labels.size(), "vertices"), 0, "",
                    read_stop(section)};
  if (const JsonValue* bound = section.find("lower_bound"))
    solution.lower_bound = artifact.working().weights().believed(read_amount(*bound));
  if (const JsonValue* source = section.find("bound_source");
      source != nullptr && is_as_last_written(section))
    solution.bound_source = source->string();
  return solution;
}

std::optional<Solution> read_digraph_solution(const Artifact& artifact, const ExactWeights& weights) {
  if (!artifact.has("fvsp")) return std::nullopt;
  const Section section = artifact.section("fvsp");
  Solution solution{.deleted = read_deleted(section, weights.working().size(), "nodes"),
                    .stopped = read_stop(section)};
  const JsonValue* bound = section.find("lower_bound");
  if (bound == nullptr) return solution;
  solution.lower_bound = weights.believed(read_amount(*bound));
  const bool is_exact = section.find("method") != nullptr && section["method"].text() == R"("exact")";
  if (has_own_bound(section)) solution.bound_source = is_exact ? bound_source::cbc : bound_source::relaxation;
  return solution;
}

Amount stated_bound(const Artifact& artifact, std::string_view name) {
  if (!artifact.has(name)) return 0;
  const Section section = artifact.section(name);
  const JsonValue* written = name == "certificate" ? &highest_bound(section)
                             : name == "proof"     ? &section["bound"]
                                                   : section.find("lower_bound");
  if (written == nullptr) return 0;
  // All but a proof may rest on the weights as doubles, and on rounded sums of them.
  const ExactWeights& weights = artifact.working().weights();
  const Amount bound = read_amount(*written);
  return weights.believed(weights.is_plain() || name == "proof" ? bound : weights.less_rounding(bound));
}

void raise_bound_from_sections(const Artifact& artifact, Solution& solution) {
  for (const std::string_view name : {"forbid", "fvsp"}) {
    const Amount bound = stated_bound(artifact, name);
    if (bound > solution.lower_bound)
      solution.raise_bound(bound, has_own_bound(artifact.section(name)) ? bound_source::relaxation : "");
  }
  // Evidence takes the credit for a bound that it only equals.
  for (const std::string_view name : {bound_source::proof, bound_source::certificate}) {
    const Amount bound = stated_bound(artifact, name);
    if (!artifact.has(name) || bound < solution.lower_bound) continue;
    solution.lower_bound = bound;
    solution.bound_source = name;
  }
}

Solution write_solution(Artifact& artifact, Solution solution, std::string_view tool) {
  raise_bound_from_sections(artifact, solution);
  const ExactWeights& weights = artifact.working().weights();
  const Amount weight = weights.total(solution.deleted);
  // Another stage may have written the weight itself, as it came out of a sum of doubles.
  if ((weights.is_plain() ? solution.lower_bound : weights.less_rounding(solution.lower_bound)) > weight) {
    refuse(
        "the artifact claims the lower bound {}, but a valid answer weighs {}; the stage that gave the bound "
        "is wrong",
        readable(solution.lower_bound), readable(weight));
  }
  const bool is_optimal = solution.lower_bound >= weight;
  if (is_optimal) {
    solution.lower_bound = weight;
    solution.stopped = Stop::proven;
  }
  if (!is_optimal && solution.stopped == Stop::proven) solution.stopped.reset();

  const std::optional<Section> old =
      artifact.has("solution") ? std::optional(artifact.section("solution")) : std::nullopt;
  const auto add_weight_and_bound = [&](JsonObject& json) -> JsonObject& {
    return json.raw("weight", amount_text(weight)).raw("lower_bound", amount_text(solution.lower_bound));
  };
  JsonObject json;
  add_weight_and_bound(json.numbers("deleted", listed(solution.deleted))).boolean("optimal", is_optimal);
  if (!solution.bound_source.empty()) json.string("bound_source", solution.bound_source);
  if (solution.stopped) json.string("stopped", stop_name(*solution.stopped));
  json.list("history", [&](auto next) {
    if (const JsonValue* history = old ? old->find("history") : nullptr)
      history->for_each_element([&](const JsonValue& entry) { next() += entry.text(); });
    next() += add_weight_and_bound(JsonObject().string("stage", tool)).finish();
  });
  constexpr std::array<std::string_view, 7> own_keys{"deleted",      "weight",  "lower_bound", "optimal",
                                                     "bound_source", "stopped", "history"};
  for (const auto& member : old ? old->members() : std::vector<JsonValue::Member>()) {
    if (std::ranges::find(own_keys, member.key) == own_keys.end()) json.raw(member.key, member.value.text());
  }
  artifact.set("solution", json.finish());
  return solution;
}

}  // namespace ptolemaic
