#include "run/stages/verdict.hpp"

#include "core/support/parallel.hpp"
#include "files/artifact/certificate_section.hpp"
#include "files/artifact/digraph_section.hpp"
#include "files/artifact/proof_section.hpp"
#include "files/artifact/solution_section.hpp"
#include "files/io/json_writer.hpp"
#include "files/tables/label_files.hpp"
#include "run/stages/claims.hpp"
#include "run/stages/plain_words.hpp"
#include "run/stages/tools.hpp"
#include "verify/certificate_check.hpp"
#include "verify/digraph_check.hpp"
#include "verify/proof_check.hpp"

namespace ptolemaic {
namespace {

std::string_view describe_source(std::string_view source) {
  if (source == bound_source::cbc) return "CBC's search";
  if (source == bound_source::enumeration) return "the solver's own search";
  return source == bound_source::relaxation ? "the paper's relaxations" : "an earlier stage's word";
}

struct Evidence {
  std::string fault;
  std::optional<Amount> confirmed;
  std::string_view section;  ///< The one that confirms it.
};

Evidence check_evidence(const Artifact& artifact, Effort& effort) {
  const Graph& graph = artifact.graph().graph;
  Evidence evidence;
  for (const std::string_view section : {"certificate", "proof"}) {
    if (!artifact.has(section)) continue;
    Proof proof = section == "proof" ? read_proof(artifact) : Proof();
    const Checked checked =
        section == "proof"
            ? check_proof(graph, artifact.working().weights(), proof, effort)
            : check_certificate(graph, artifact.working().weights(), read_certificate(artifact), effort);
    if (!checked.fault.empty()) return {checked.fault};
    if (!evidence.confirmed || checked.bound > *evidence.confirmed) evidence = {"", checked.bound, section};
  }
  return evidence;
}

std::string describe_quality(const Amount& weight, const Amount& lower_bound) {
  if (lower_bound >= weight) return fmt::format("weight {}, optimal", readable(weight));
  if (lower_bound <= 0) return fmt::format("weight {}, no lower bound", readable(weight));
  // Rounded up, so that it never flatters.
  const Whole tenths = ceiling_of(1000 * (weight - lower_bound) / lower_bound);
  return fmt::format("weight {}, at least {} needed, within {}.{}%", readable(weight), readable(lower_bound),
                     Whole(tenths / 10).get_str(), Whole(tenths % 10).get_str());
}

/// Tells the bound that was checked here from the one that was only claimed.
std::string describe_proof(const Solution& solution, const Evidence& evidence) {
  const std::optional<Amount>& confirmed = evidence.confirmed;
  const Amount& claimed = solution.lower_bound;
  std::vector<std::string> parts;
  if (confirmed && *confirmed > 0)
    parts.push_back(fmt::format("the {} confirms {}", evidence.section, readable(*confirmed)));
  if (claimed > confirmed.value_or(0))
    parts.push_back(fmt::format("the bound {} rests on {}, unchecked", readable(claimed),
                                describe_source(solution.bound_source)));
  return parts.empty() ? "" : fmt::format(" ({})", joined(parts, "; "));
}

/// For a `solution` that has passed, and leaves a graph of the class `name`. It deletes some of `all`.
Verdict acceptance(std::string_view name, Solution solution, const std::string& all,
                   const ExactWeights& weights, const Evidence& evidence) {
  const std::size_t deleted = listed(solution.deleted).size();
  const Amount weight = weights.total(solution.deleted);
  const Amount confirmed = evidence.confirmed.value_or(0);
  solution.lower_bound = std::min(solution.lower_bound, weight);
  const Amount bound = std::max(confirmed, solution.lower_bound);
  return {.passed = true,
          .line = fmt::format("{} without {} of {}: {}{}", name, deleted, all,
                              describe_quality(weight, bound), describe_proof(solution, evidence)),
          .summary = describe_answer(deleted, all, weight, bound, confirmed)};
}

/// What the checks have found, as the section has it.
struct Findings {
  std::string_view question;  ///< The key that says whether there is no witness.
  std::optional<Witness> witness;
  std::string fault;
  std::optional<Amount> confirmed = {};
};

Verdict write_verdict(Artifact& artifact, Verdict verdict, const Findings& findings) {
  const auto& [question, witness, fault, confirmed] = findings;
  if (!fault.empty()) verdict = {.line = "invalid: " + fault};
  if (verdict.summary.empty()) verdict.summary = verdict.line;
  JsonObject json;
  json.boolean(question, !witness).boolean("valid", fault.empty());
  if (witness) {
    json.raw("witness", JsonObject()
                            .string("kind", witness->name())
                            .numbers(artifact.has("graph") ? "vertices" : "nodes", witness->vertices)
                            .finish());
  }
  if (confirmed) json.raw("confirmed_bound", amount_text(*confirmed));
  artifact.set("verdict", json.string("message", verdict.line).string("summary", verdict.summary).finish());
  return verdict;
}

Verdict verify_digraph(Artifact& artifact) {
  const ArcList digraph = read_arc_list(artifact);
  const ExactWeights weights(digraph.weights);
  const std::optional<Solution> solution = read_digraph_solution(artifact, weights);
  Findings findings{
      .question = "fvsp",
      .witness = witness_in_digraph(digraph, solution ? solution->deleted : Flags(digraph.weights.size()))};
  Verdict verdict{.passed = true, .line = "forest"};
  if (const std::optional<Witness>& witness = findings.witness) {
    verdict = {.line = (witness->kind == Witness::Kind::arc ? "not closed: " : "not forest: ") +
                       describe_witness(*witness, digraph.names())};
  } else if (solution) {
    findings.fault =
        find_claim_fault(artifact.section("fvsp"), solution->deleted, digraph.weights, weights, 0);
    verdict = acceptance("forest", *solution, counted(digraph.weights.size(), "node"), weights, {});
  }
  return write_verdict(artifact, verdict, findings);
}

}  // namespace

std::string describe_witness(const Witness& witness, const Labels& labels, std::size_t most) {
  const std::size_t shown = std::min(most, witness.vertices.size());
  return fmt::format("{} {}{}", witness.name(), spell_out(labels, std::span(witness.vertices).first(shown)),
                     shown < witness.vertices.size() ? " ..." : "");
}

void adopt_deleted(Artifact& artifact, const std::string& path, const Limits& limits, const Notes& notes) {
  if (is_bare_digraph(artifact)) {
    const Flags nodes = read_vertex_file(path, read_arc_list(artifact).names(), limits, notes);
    return artifact.set("fvsp", JsonObject().numbers("deleted", listed(nodes)).finish());
  }
  const Flags deleted = read_vertex_file(path, artifact.graph().labels, limits, notes);
  artifact.set("solution", JsonObject()
                               .numbers("deleted", listed(deleted))
                               .raw("weight", amount_text(artifact.working().weights().total(deleted)))
                               .number("lower_bound", 0)
                               .boolean("optimal", false)
                               .finish());
}

Verdict verify_stage(Artifact& artifact, unsigned threads, std::uint64_t most_steps) {
  if (is_bare_digraph(artifact)) return verify_digraph(artifact);
  const Labels& labels = artifact.graph().labels;
  const Graph& graph = artifact.graph().graph;
  const std::optional<Solution> solution = read_solution(artifact);
  const Flags deleted = solution ? solution->deleted : Flags(graph.size());
  std::optional<Witness> witness;
  Evidence evidence;
  Effort effort(threads, most_steps);
  // Reading the evidence takes one thread, so on a large graph the answer is checked meanwhile.
  parallel_invoke(threads_for_passes(graph.edge_count(), threads),
                  {[&] { evidence = check_evidence(artifact, effort); },
                   [&] { witness = witness_outside(graph, deleted); }});
  std::string fault = evidence.fault;
  if (const Vertex v = artifact.graph().first_protected(deleted); v != none)
    fault = fmt::format("solution.deleted has the protected vertex {}", label_as_word(labels[v]));

  const std::string name(class_name(graph.graph_class()));
  Verdict verdict{.passed = true, .line = name};
  if (witness) {
    verdict = {.line = "not " + name + ": " + describe_witness(*witness, labels) +
                       (solution ? "" : describe_proof({}, evidence))};
  } else if (solution && fault.empty()) {
    const ExactWeights& weights = artifact.working().weights();
    fault = find_claim_fault(artifact.section("solution"), deleted, graph.weights(), weights,
                             evidence.confirmed.value_or(0));
    verdict = acceptance(name, *solution, counted(graph.size(), "vertex", "vertices"), weights, evidence);
  }
  return write_verdict(
      artifact, verdict,
      {.question = name, .witness = witness, .fault = fault, .confirmed = evidence.confirmed});
}

Verdict read_verdict(const Artifact& artifact) {
  const Section verdict = artifact.section("verdict");
  return {.passed = verdict[class_name(artifact.graph_class())].boolean() && verdict["valid"].boolean(),
          .line = verdict["message"].string(),
          .summary = verdict["summary"].string()};
}

StageWork set_up_verify(OptionTable& options) {
  const auto json = std::make_shared<bool>();  // Every pipeline says so, and here there is no other form.
  options.option("--json", json.get(), "");
  return {.run = [json](Artifact& artifact, const StageContext& context) {
    return verify_stage(artifact, context.threads).summary;
  }};
}

}  // namespace ptolemaic
