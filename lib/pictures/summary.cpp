#include "pictures/summary.hpp"

#include "core/support/text.hpp"
#include "files/artifact/certificate_section.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/stop.hpp"
#include "paper/icd/lift.hpp"

namespace ptolemaic {
namespace {

std::string number_under(const Section& section, std::string_view key) {
  return section.find(key) == nullptr ? "" : readable(read_amount(section[key]));
}

/// For the sections that have `deleted`.
StageRow deletion_row(std::string stage, const Section& section, const ExactWeights& weights,
                      std::string_view things) {
  const Flags deleted = read_deleted(section, weights.working().size(), things);
  std::string work = fmt::format("deleted {} of {} {}", listed(deleted).size(), deleted.size(), things);
  if (const JsonValue* method = section.find("method"); method != nullptr && method->is_string())
    work += " by " + label_as_line(method->string());
  if (section.find("theta") != nullptr) work += fmt::format(", threshold {:.4f}", section["theta"].number());
  return {std::move(stage), readable(weights.total(deleted)), number_under(section, "lower_bound"),
          std::move(work)};
}

void add_digraph_rows(const Artifact& artifact, std::vector<StageRow>& rows) {
  const ArcList list = read_arc_list(artifact);
  const PrecedenceDigraph digraph = checked_digraph(list);
  rows.push_back({list.labels.size() > 0 ? "read-graph" : "icd-build", "", "", describe_size(digraph)});
  if (!artifact.has("fvsp")) return;
  const Section fvsp = artifact.section("fvsp");
  const std::string fault =
      feedback_set_fault(digraph, read_deleted(fvsp, digraph.size(), "nodes"), list.labels);
  rows.push_back(fault.empty() ? deletion_row("fvsp-round", fvsp, ExactWeights(digraph.weights()), "nodes")
                               : StageRow{"fvsp-round", "", "", "no answer: " + fault});
}

void add_solution_rows(const Artifact& artifact, std::vector<StageRow>& rows) {
  const Section solution = artifact.section("solution");
  if (const JsonValue* history = solution.find("history")) {
    history->for_each_element([&](const JsonValue& value) {
      const Section entry(value.path(), value.members());
      rows.push_back({label_as_line(entry["stage"].string()), number_under(entry, "weight"),
                      number_under(entry, "lower_bound"), ""});
    });
  }
  rows.push_back(deletion_row("solution", solution, artifact.working().weights(), "vertices"));
  if (solution.find("optimal") != nullptr && solution["optimal"].boolean()) rows.back().work += ", optimal";
  if (const auto stop = read_stop(solution); stop && stop != Stop::proven)
    rows.back().work += fmt::format(", {}", describe_stop(*stop));
}

}  // namespace

std::vector<StageRow> stage_rows(const Artifact& artifact) {
  std::vector<StageRow> rows{{"stage", "weight", "bound", "result"}};
  if (artifact.has("graph")) rows.push_back({"read-graph", "", "", describe_size(artifact.graph())});
  if (artifact.has("forbid"))
    rows.push_back(
        deletion_row("forbid-lp", artifact.section("forbid"), artifact.working().weights(), "vertices"));
  if (artifact.has("icd") || artifact.has("fvsp")) add_digraph_rows(artifact, rows);
  if (artifact.has("solution")) add_solution_rows(artifact, rows);
  if (artifact.has("certificate")) {
    const Section certificate = artifact.section("certificate");
    std::size_t count = 0;
    for (const RowList& list : row_lists) {
      if (const JsonValue* listed_rows = certificate.find(list.rows_key))
        listed_rows->for_each_element([&](const JsonValue& /*row*/) { ++count; });
    }
    rows.push_back({"certificate", "", number_under(certificate, highest_bound_key(certificate)),
                    counted(count, "row")});
  }
  if (artifact.has("proof")) {
    std::size_t count = 0;
    artifact.section("proof")["pieces"].for_each_element([&](const JsonValue& /*piece*/) { ++count; });
    rows.push_back({"proof", "", number_under(artifact.section("proof"), "bound"), counted(count, "piece")});
  }
  if (artifact.has("explanation")) {
    std::size_t count = 0;
    artifact.section("explanation")["reasons"].for_each_element(
        [&](const JsonValue& /*reason*/) { ++count; });
    rows.push_back({"explanation", "", "", counted(count, "reason")});
  }
  if (artifact.has("verdict")) {
    const Section verdict = artifact.section("verdict");
    rows.push_back(
        {"verdict", "", "",
         label_as_line(verdict[verdict.find("summary") != nullptr ? "summary" : "message"].string())});
  }

  return rows;
}

std::string summarise(const Artifact& artifact) {
  const std::vector<StageRow> rows = stage_rows(artifact);
  const auto width = [&](std::string StageRow::*column) {
    return (std::ranges::max(rows, {}, [&](const StageRow& row) { return (row.*column).size(); }).*column)
        .size();
  };
  std::string text;
  for (const StageRow& row : rows) {
    text += trimmed(fmt::format("{:<{}}  {:>{}}  {:>{}}  {}", row.stage, width(&StageRow::stage), row.weight,
                                width(&StageRow::weight), row.bound, width(&StageRow::bound), row.work));
    text += '\n';
  }
  return text;
}

}  // namespace ptolemaic
