#include "run/stages/explain_stage.hpp"

#include "core/support/text.hpp"
#include "files/artifact/explanation_section.hpp"
#include "files/artifact/sections.hpp"
#include "run/stages/given_solution.hpp"
#include "run/stages/verdict.hpp"
#include "solve/explain/explain.hpp"

namespace ptolemaic {

std::string explain_stage(Artifact& artifact) {
  const LabelledGraph& input = artifact.graph();
  const Flags deleted = read_deleted(artifact.section("solution"), input.labels.size(), "vertices");
  require_answer(input, deleted);
  refuse_protected(input, deleted, "solution.deleted");
  const std::vector<DeletionReason> reasons = explain_answer(input.graph, deleted, input.protection.vertices);
  write_explanation(artifact, reasons);

  std::string line = counted(reasons.size(), "reason");
  const auto add_count = [&](std::string_view what, auto holds) {
    if (const std::size_t count = std::ranges::count_if(reasons, holds); count > 0)
      line += fmt::format("; {} {}", counted(count, "vertex", "vertices"), what);
  };
  add_count("need not go at all",
            [](const DeletionReason& reason) { return reason.kind == DeletionReason::Kind::none; });
  add_count("cannot be exchanged", [](const DeletionReason& reason) { return !reason.instead; });
  return line;
}

void prepare_to_show(Artifact& artifact, std::string_view as, std::string_view of, unsigned threads) {
  // A page vouches for its answer, so it trusts no stored verdict. It can also show a wrong one, which has no
  // reasons.
  const bool checks_answer = as == "html" && artifact.has(is_bare_digraph(artifact) ? "fvsp" : "solution");
  const bool checks = checks_answer || (of == "witness" && !artifact.has("verdict"));
  const bool has_passed = checks && verify_stage(artifact, threads).passed;
  const bool wants_reasons = of == "reasons" || (checks_answer && has_passed && artifact.has("graph"));
  if (wants_reasons && !artifact.has("explanation")) explain_stage(artifact);
}

}  // namespace ptolemaic
