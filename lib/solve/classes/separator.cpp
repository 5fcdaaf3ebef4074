#include "solve/classes/separator.hpp"

#include "solve/classes/class_rules.hpp"

namespace ptolemaic {

std::vector<std::unique_ptr<Separator>> all_separators(const Graph& graph) {
  std::vector<std::unique_ptr<Separator>> separators;
  for (const RowFamily& family : rules_for(graph).row_families()) separators.push_back(family.make(graph));
  return separators;
}

}  // namespace ptolemaic
