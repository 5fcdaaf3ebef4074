#include "pictures/headline.hpp"

#include "core/support/text.hpp"
#include "files/artifact/sections.hpp"

namespace ptolemaic {
namespace {

std::string quality_of(const Amount& weight, const Amount& claimed, const Amount& confirmed) {
  const Amount bound = std::min(weight, std::max(claimed, confirmed));
  if (weight == 0) return "That is optimal.";
  if (bound <= 0)
    return "Nothing is known of how good that is, since there is no bound; prove-bound finds one.";
  const std::string check = confirmed >= bound ? "and its proof has been checked"
                            : confirmed > 0 ? fmt::format("but its proof shows only {}", readable(confirmed))
                                            : "but has no proof to check";
  // Rounded up, so that it never flatters.
  const Amount percent = Amount(ceiling_of(1000 * (weight - bound) / bound)) / 10;
  return fmt::format(
      "That is {}: the bound is {}, {}.",
      bound == weight ? "optimal" : fmt::format("at most {}% above the optimum", readable(percent)),
      readable(bound), check);
}

std::string terms_for(const Artifact& artifact) {
  if (is_bare_digraph(artifact))
    return "A deleted node takes its descendants with it, and cycles are read without directions.";
  if (artifact.graph_class() == GraphClass::forest) return "A forest has no cycle.";
  return "A ptolemaic graph has no hole (a cycle of four or more with no shortcut) and no gem (a path of "
         "four with a common neighbour).";
}

}  // namespace

Headline headline_of(const Artifact& artifact, const AnswerFacts& facts) {
  const bool is_bare = is_bare_digraph(artifact);
  Headline headline{.terms = terms_for(artifact)};
  const std::optional<Section> verdict =
      artifact.has("verdict") ? std::optional(artifact.section("verdict")) : std::nullopt;
  if (!artifact.has(is_bare ? "fvsp" : "solution")) {
    headline.answer = fmt::format("No answer yet: {}.", is_bare ? describe_size(read_digraph(artifact))
                                                                : describe_size(artifact.graph()));
    headline.quality =
        verdict ? fmt::format("The verifier says: {}.", label_as_line((*verdict)["message"].string()))
                : fmt::format("To find one, run {} on it.", is_bare ? "fvsp-round" : "ptolemaic --json");
    return headline;
  }
  const Section& checked = verdict.value();
  if (checked.find("witness") != nullptr || !checked["valid"].boolean() || !facts.weight) {
    constexpr std::size_t longest = 300;
    headline.answer = "This answer fails its check.";
    headline.quality = fmt::format("The verifier says: {}",
                                   label_as_line(first_characters(checked["message"].string(), longest)));
    headline.is_wrong = true;
    return headline;
  }
  const std::size_t deleted = listed(facts.solution.deleted).size();
  const std::size_t size = facts.solution.deleted.size();
  const std::string_view goal = is_bare ? "a forest" : traits_of(artifact.graph_class()).predicate;
  headline.answer = deleted == 0
                        ? fmt::format("Nothing needs to be deleted: it is {} already.", goal)
                        : fmt::format("Delete {} of {}, of total weight {}, and what is left is {}.", deleted,
                                      is_bare ? counted(size, "node") : counted(size, "vertex", "vertices"),
                                      readable(*facts.weight), goal);
  headline.quality =
      quality_of(*facts.weight, facts.solution.lower_bound,
                 checked.find("confirmed_bound") != nullptr ? read_amount(checked["confirmed_bound"]) : 0);
  if (*facts.weight > 0) headline.terms += " No answer can weigh less than the bound.";
  return headline;
}

}  // namespace ptolemaic
