#include "files/artifact/stats_section.hpp"

#include "core/support/text.hpp"
#include "files/io/json_writer.hpp"

namespace ptolemaic {
namespace {

constexpr std::string_view stats_key = "stats";

template <typename Read>
void for_each_entry(const JsonValue& list, Read read) {
  list.for_each_element([&](const JsonValue& entry) { read(Section(entry.path(), entry.members())); });
}

/// The digits beyond these would only show how the solver's sums were rounded.
std::string rounded(double amount) { return fmt::format("{:.10g}", amount); }

std::string to_milliseconds(double seconds) { return fmt::format("{:.3f}", seconds); }

double finite_number(const JsonValue& value) {
  if (!std::isfinite(value.number())) value.must_be("a finite number");
  return value.number();
}

std::size_t whole_number(const JsonValue& value) {
  const std::optional<std::uint64_t> count = parse_count(value.text());
  if (!count || *count > UINT32_MAX) value.must_be("a count");
  return *count;
}

}  // namespace

void Stats::add(std::vector<TechniqueRecord> records, std::vector<PieceGap> gaps,
                const ExactWeights& weights) {
  for (TechniqueRecord& record : records) {
    auto total = std::ranges::find(techniques, record.name, &TechniqueRecord::name);
    if (total == techniques.end()) total = techniques.insert(total, {.name = std::move(record.name)});
    total->seconds += record.seconds;
    total->weight_gain += weights.scale().get_d() * record.weight_gain;
    total->bound_gain += weights.scale().get_d() * record.bound_gain;
  }
  if (gaps.empty()) return;
  for (PieceGap& gap : gaps) {
    gap.weight = nearest_double(weights.scale() * gap.weight);
    gap.bound = nearest_double(weights.believed(weights.scale() * gap.bound));
  }
  std::erase_if(gaps, [](const PieceGap& gap) { return gap.bound >= gap.weight; });
  std::ranges::stable_sort(gaps, {}, [](const PieceGap& gap) { return gap.bound - gap.weight; });
  pieces = std::move(gaps);
}

bool has_stats(const Artifact& artifact) {
  return artifact.has(stats_key) && artifact.value_of(stats_key).is_object() &&
         artifact.section(stats_key).find("techniques") != nullptr;
}

Stats read_stats(const Artifact& artifact) {
  if (!has_stats(artifact)) refuse("the artifact has no \"stats\" section; the flag --stats adds it");
  const Section section = artifact.section(stats_key);
  Stats stats{.last_gain = LastGain::from(section["last_gain"])};
  for_each_entry(section["stages"], [&](const Section& keys) {
    stats.stages.push_back({.name = keys["name"].string(),
                            .began = finite_number(keys["began"]),
                            .ended = finite_number(keys["ended"])});
  });
  for_each_entry(section["techniques"], [&](const Section& keys) {
    stats.techniques.push_back({.name = keys["name"].string(),
                                .seconds = finite_number(keys["seconds"]),
                                .weight_gain = finite_number(keys["weight_gain"]),
                                .bound_gain = finite_number(keys["bound_gain"])});
  });
  for_each_entry(section["pieces"], [&](const Section& keys) {
    stats.pieces.push_back({.vertices = whole_number(keys["vertices"]),
                            .edges = whole_number(keys["edges"]),
                            .weight = finite_number(keys["weight"]),
                            .bound = finite_number(keys["bound"])});
  });
  return stats;
}

void write_stats(Artifact& artifact, const Stats& stats) {
  JsonObject json;
  json.list("stages", [&](auto next) {
    for (const auto& [name, began, ended] : stats.stages)
      next() += JsonObject()
                    .string("name", name)
                    .raw("began", to_milliseconds(began))
                    .raw("ended", to_milliseconds(ended))
                    .finish();
  });
  json.list("techniques", [&](auto next) {
    for (const auto& [name, seconds, weight_gain, bound_gain] : stats.techniques) {
      JsonObject entry;
      entry.string("name", name).raw("seconds", to_milliseconds(seconds));
      next() +=
          entry.raw("weight_gain", rounded(weight_gain)).raw("bound_gain", rounded(bound_gain)).finish();
    }
  });
  json.list("pieces", [&](auto next) {
    for (const auto& [vertices, edges, weight, bound] : stats.pieces) {
      JsonObject entry;
      entry.number("vertices", vertices).number("edges", edges);
      next() += entry.number("weight", weight).number("bound", bound).finish();
    }
  });
  artifact.set(stats_key, json.raw("last_gain", stats.last_gain.json()).finish());
}

std::string describe_stats(const Stats& stats) {
  constexpr std::size_t most_pieces = 5;
  constexpr std::string_view columns = "{:<17}{:>9}{:>13}{:>13}\n";
  const auto row = [&](const auto&... cells) { return fmt::format(fmt::runtime(columns), cells...); };
  const auto amount = [](double value) { return fmt::format(" {:.7g}", value); };
  const auto seconds = [](double value) { return fmt::format("{:.2f}", value); };

  std::string text = row("stage", "seconds", "from", "to");
  for (const auto& [name, began, ended] : stats.stages)
    text += row(label_as_word(name), seconds(ended - began), seconds(began), seconds(ended));
  text += '\n' + row("technique", "seconds", "weight gain", "bound gain");
  for (const TechniqueRecord& technique : stats.techniques)
    text += row(label_as_word(technique.name), seconds(technique.seconds), amount(technique.weight_gain),
                amount(technique.bound_gain));
  if (!stats.pieces.empty()) text += '\n' + row("open piece", "edges", "weight", "bound");
  for (const auto& [vertices, edges, weight, bound] :
       std::span(stats.pieces).first(std::min(most_pieces, stats.pieces.size())))
    text += row(fmt::format("{} vertices", vertices), edges, amount(weight), amount(bound));
  if (stats.pieces.size() > most_pieces)
    text += fmt::format("and {} more\n", stats.pieces.size() - most_pieces);
  return text + '\n' + stats.last_gain.described() + '\n';
}

}  // namespace ptolemaic
