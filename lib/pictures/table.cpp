#include "pictures/table.hpp"

#include <algorithm>

#include "core/support/text.hpp"
#include "files/artifact/run_section.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/stop.hpp"
#include "files/io/encoding.hpp"
#include "pictures/answer_facts.hpp"
#include "pictures/exports.hpp"

namespace ptolemaic {
namespace {

/// What the cells of one row are made from.
struct RowFacts : AnswerFacts {
  const Artifact& artifact;
  std::string_view name;
};

std::string confirmed_bound(const RowFacts& row) {
  if (!row.artifact.has("verdict")) return {};
  const Section verdict = row.artifact.section("verdict");
  return verdict.find("confirmed_bound") != nullptr ? amount_text(read_amount(verdict["confirmed_bound"]))
                                                    : "0";
}

/// Rounded up to four places, so that it never flatters.
std::string gap(const RowFacts& row) {
  constexpr int places = 10'000;
  if (row.weight && *row.weight <= row.solution.lower_bound) return "1";
  if (!row.weight || row.solution.lower_bound == 0) return {};
  return amount_text(Amount(ceiling_of(places * *row.weight / row.solution.lower_bound)) / places);
}

std::string at_most(const RowFacts& row) {
  const std::optional<Amount> limit = at_most_of_run(row.artifact);
  if (!limit) return {};
  if (row.weight && *row.weight <= *limit) return "yes";
  return row.solution.lower_bound > *limit ? "no" : "unknown";
}

/// Of a point that was only given, nothing is known but its cost.
std::string lp_value(const RowFacts& row, std::string_view section) {
  const std::optional<Section> lp = lp_of(row.artifact, section);
  if (!lp) return {};
  const bool is_given = lp->find("solver") != nullptr && (*lp)["solver"].string() == name_of(LpSolver::given);
  const JsonValue* value = lp->find(is_given ? "point_value" : "value");
  return value != nullptr ? amount_text(read_amount(*value)) : "";
}

std::string forbid_weight(const RowFacts& row) {
  return row.artifact.has("forbid")
             ? amount_text(row.artifact.working().weights().total(read_forbid(row.artifact)))
             : "";
}

/// What fvsp-round deletes, or only what one `step` of it does.
std::string fvsp_weight(const RowFacts& row, std::string_view step = {}) {
  if (!row.artifact.has("fvsp")) return {};
  const Section fvsp = row.artifact.section("fvsp");
  const ExactWeights weights(read_arc_list(row.artifact).weights);
  const Flags deleted = read_deleted(fvsp, weights.working().size(), "nodes");
  if (step.empty()) return amount_text(weights.total(deleted));
  if (fvsp.find("steps") == nullptr) return {};
  const Section steps("fvsp.steps", fvsp["steps"].members());
  Flags by_step(deleted.size());
  for (const Vertex node :
       steps.find(step) != nullptr ? steps[step].indices(deleted.size(), "nodes") : Vertices())
    by_step[node] = deleted[node];
  return amount_text(weights.total(by_step));
}

std::string lifted_weight(const RowFacts& row) {
  std::string weight;
  if (!row.artifact.has("solution") || row.artifact.section("solution").find("history") == nullptr)
    return weight;
  row.artifact.section("solution")["history"].for_each_element([&](const JsonValue& value) {
    const Section entry(value.path(), value.members());
    if (entry["stage"].string() == "lift-solution") weight = amount_text(read_amount(entry["weight"]));
  });
  return weight;
}

struct Field {
  std::string_view name;
  std::string (*cell)(const RowFacts&);
};

constexpr auto all_fields = std::to_array<Field>({
    {"name", [](const RowFacts& row) { return as_utf8(row.name); }},
    {"file", [](const RowFacts& row) { return as_utf8(row.name.substr(row.name.rfind('/') + 1)); }},
    {"vertices",
     [](const RowFacts& row) {
       return is_bare_digraph(row.artifact) ? "" : std::to_string(row.artifact.graph().graph.size());
     }},
    {"edges",
     [](const RowFacts& row) {
       return is_bare_digraph(row.artifact) ? "" : std::to_string(row.artifact.graph().graph.edge_count());
     }},
    {"deleted",
     [](const RowFacts& row) {
       return row.weight ? std::to_string(listed(row.solution.deleted).size()) : "";
     }},
    {"weight", [](const RowFacts& row) { return row.weight ? amount_text(*row.weight) : ""; }},
    {"bound",
     [](const RowFacts& row) {
       return row.weight || row.solution.lower_bound > 0 ? amount_text(row.solution.lower_bound) : "";
     }},
    {"confirmed_bound", confirmed_bound},
    {"gap", gap},
    {"optimal",
     [](const RowFacts& row) {
       return row.weight ? fmt::format("{}", *row.weight <= row.solution.lower_bound) : "";
     }},
    {"stopped",
     [](const RowFacts& row) {
       return std::string(row.solution.stopped ? stop_name(*row.solution.stopped) : "");
     }},
    {"seconds", [](const RowFacts& row) { return text_from_run(row.artifact, "seconds"); }},
    {"class", [](const RowFacts& row) { return std::string(class_name(row.artifact.graph_class())); }},
    {"pipeline", [](const RowFacts& row) { return text_from_run(row.artifact, "pipeline"); }},
    {"seed", [](const RowFacts& row) { return text_from_run(row.artifact, "seed"); }},
    {"at_most", at_most},
    {"forbid_lp", [](const RowFacts& row) { return lp_value(row, "forbid"); }},
    {"forbid_weight", forbid_weight},
    {"nodes",
     [](const RowFacts& row) {
       return row.artifact.has("icd") ? std::to_string(read_arc_list(row.artifact).weights.size()) : "";
     }},
    {"arcs",
     [](const RowFacts& row) {
       return row.artifact.has("icd") ? std::to_string(read_arc_list(row.artifact).arcs.size()) : "";
     }},
    {"fvsp_lp", [](const RowFacts& row) { return lp_value(row, "fvsp"); }},
    {"fvsp_weight", [](const RowFacts& row) { return fvsp_weight(row); }},
    {"step_i", [](const RowFacts& row) { return fvsp_weight(row, "i"); }},
    {"step_iii", [](const RowFacts& row) { return fvsp_weight(row, "iii"); }},
    {"clean_up", [](const RowFacts& row) { return fvsp_weight(row, "clean_up"); }},
    {"lifted_weight", lifted_weight},
});

/// The `cell` for each of the `fields`.
template <typename Cell>
std::string line_of_cells(std::string_view fields, Cell cell) {
  std::vector<std::string> cells;
  for (const std::string_view name : comma_separated(fields)) {
    const auto* const field = std::ranges::find(all_fields, name, &Field::name);
    if (field == all_fields.end()) refuse("--fields: {} is not one of {}", excerpt(name), field_names());
    cells.push_back(tsv_cell(cell(*field)));
  }
  return joined(cells, "\t") + '\n';
}

}  // namespace

std::string field_names() {
  std::vector<std::string> names;
  names.reserve(all_fields.size());
  for (const Field& field : all_fields) names.emplace_back(field.name);
  return joined(names, ", ");
}

std::string table_header(std::string_view fields) {
  return line_of_cells(fields, [](const Field& field) { return field.name; });
}

std::string table_row(const Artifact& artifact, std::string_view name, std::string_view fields) {
  const RowFacts row{AnswerFacts(artifact), artifact, name};
  return line_of_cells(fields, [&](const Field& field) { return field.cell(row); });
}

}  // namespace ptolemaic
