#include "run/stages/claims.hpp"

#include <algorithm>
#include <cmath>

#include "files/artifact/sections.hpp"

namespace ptolemaic {
namespace {

/// Whether `claim` is `total`, as a program that has only doubles would write it. Every such program gets the
/// double nearest to a sum of small whole numbers. With other terms, each addition and each term may round
/// once, whatever their order.
bool spells_total(const Amount& claim, const Amount& total, std::span<const double> terms) {
  if (claim == total) return true;
  if (all_whole(terms) && std::ranges::all_of(terms, [](double term) { return term < 0x1p53; })) {
    const double nearest = nearest_double(total);
    return claim == decimal_value(nearest) || claim == parse_amount(fmt::format("{:.17g}", nearest));
  }
  return abs(claim - total) <=
         (terms.size() + 8) * (total * 0x1p-53 + std::numeric_limits<double>::denorm_min());
}

}  // namespace

std::string find_claim_fault(const Section& section, const Flags& deleted, const std::vector<double>& given,
                             const ExactWeights& weights, const Amount& confirmed) {
  const std::string& name = section.name();
  const Amount weight = weights.total(deleted);
  const std::vector<double> terms = picked(given, listed(deleted));
  const auto claimed = [&](std::string_view key, const Amount& otherwise) {
    return section.find(key) != nullptr ? read_amount(section[key]) : otherwise;
  };

  if (const JsonValue* written = section.find("weight");
      written != nullptr && !std::isfinite(written->number()))
    return fmt::format("{}.weight is {}", name, written->text());
  const Amount claimed_weight = claimed("weight", weight);
  if (!spells_total(claimed_weight, weight, terms))
    return fmt::format("{}.weight is {}, but the deleted {} weigh {}", name, amount_text(claimed_weight),
                       name == "fvsp" ? "nodes" : "vertices", amount_text(weight));

  if (confirmed > weight) {
    return fmt::format("the evidence confirms {}, above the weight {} of a valid answer",
                       amount_text(confirmed), amount_text(weight));
  }

  // A bound that is the very number given as the weight stands for the weight.
  Amount bound = claimed("lower_bound", 0);
  if (bound == claimed_weight || bound == parse_amount(amount_text(weight))) bound = weight;
  if (bound > weight)
    return fmt::format("{}.lower_bound is {}, above the weight {}", name, amount_text(bound),
                       amount_text(weight));
  if (const JsonValue* optimal = section.find("optimal");
      optimal != nullptr && optimal->boolean() && bound < weight && confirmed < weight) {
    return fmt::format("{}.optimal is true, but the lower bound {} is below the weight {}", name,
                       amount_text(bound), amount_text(weight));
  }
  return {};
}

}  // namespace ptolemaic
