#include "files/artifact/sections.hpp"

#include "core/support/rounding.hpp"
#include "files/artifact/stop.hpp"
#include "files/io/json_writer.hpp"

namespace ptolemaic {
namespace {

std::string steps_json(const Steps& steps) {
  constexpr std::array<std::pair<Step, std::string_view>, 5> names{{{Step::large_value, "i"},
                                                                    {Step::threshold, "iii"},
                                                                    {Step::clean_up, "clean_up"},
                                                                    {Step::greedy, "greedy"},
                                                                    {Step::exact, "exact"}}};
  JsonObject json;
  for (const auto& [step, name] : names) {
    Vertices nodes;
    for (std::uint32_t node = 0; node < steps.size(); ++node) {
      if (steps[node] == step) nodes.push_back(node);
    }
    if (!nodes.empty()) json.numbers(name, nodes);
  }
  return json.finish();
}

JsonObject deletion_json(const Deletion& deletion) {
  const std::string weight = amount_text(deletion.weight);
  const std::string bound =
      deletion.lower_bound >= deletion.weight ? weight : text_at_most(deletion.lower_bound);
  JsonObject json;
  json.numbers("deleted", listed(deletion.deleted)).raw("weight", weight).raw("lower_bound", bound);
  json.string("method", deletion.method).raw("method_bound", bound);
  if (deletion.stopped) json.string("stopped", stop_name(*deletion.stopped));
  return json;
}

/// All but the point.
template <typename Point>
JsonObject lp_json(const LpSolution<Point>& lp, const ExactWeights& weights) {
  JsonObject json;
  json.string("solver", name_of(lp.solver))
      .boolean("solved", lp.is_solved)
      .raw("value", text_at_most(weights.bound_from(lp.lower_bound)))
      .number("point_value", nearest_double(weights.scale() * lp.value));
  return json;
}

}  // namespace

Flags read_deleted(const Section& section, std::size_t size, std::string_view things) {
  Flags flags(size);
  const JsonValue& deleted = section["deleted"];
  for (const std::uint32_t index : deleted.indices(size, things)) {
    if (std::exchange(flags[index], 1)) refuse("{}: {} appears twice", deleted.path(), index);
  }
  return flags;
}

Amount read_amount(const JsonValue& value) {
  std::optional<Amount> amount = parse_amount(value.text());
  if (!amount) value.must_be(parse_number(value.text()) ? "finite" : "a number");
  return std::move(*amount);
}

bool has_own_bound(const Section& section) {
  const JsonValue* proven = section.find("method_bound");
  return proven != nullptr && parse_number(proven->text()) == section["lower_bound"].number();
}

void refuse_protected(const LabelledGraph& input, const Flags& deleted, std::string_view key) {
  if (const Vertex v = input.first_protected(deleted); v != none)
    refuse("{}: deletes the protected vertex {}", key, excerpt(input.labels[v]));
}

std::optional<Section> lp_of(const Artifact& artifact, std::string_view section) {
  if (!artifact.has(section)) return std::nullopt;
  const Section outer = artifact.section(section);
  if (outer.find("lp") == nullptr) return std::nullopt;
  return Section(outer["lp"].path(), outer["lp"].members());
}

Flags read_forbid(const Artifact& artifact) {
  const std::size_t size = artifact.graph().labels.size();
  return artifact.has("forbid") ? read_deleted(artifact.section("forbid"), size, "vertices") : Flags(size);
}

void write_forbid(Artifact& artifact, const Deletion& deletion, const std::optional<ForbidRelaxation>& lp) {
  JsonObject json = deletion_json(deletion);
  if (lp) json.raw("lp", lp_json(*lp, artifact.working().weights()).numbers("x", lp->point).finish());
  artifact.set("forbid", json.finish());
}

void write_fvsp(Artifact& artifact, const Deletion& deletion, const FvspAnswer& answer,
                const ExactWeights& weights, const RoundingParameters& parameters) {
  JsonObject json = deletion_json(deletion);
  json.raw("steps", steps_json(answer.steps));
  if (answer.rounding) {
    const FvspPoint& point = answer.rounding->relaxation.point;
    json.number("theta", answer.rounding->theta)
        .number("epsilon", parameters.epsilon)
        .number("alpha", parameters.alpha)
        .number("beta", parameters.beta)
        .raw("lp", lp_json(answer.rounding->relaxation, weights)
                       .numbers("z", point.z)
                       .numbers("x_tail", point.x_tail)
                       .numbers("x_head", point.x_head)
                       .finish());
  }
  artifact.set("fvsp", json.finish());
}

}  // namespace ptolemaic
