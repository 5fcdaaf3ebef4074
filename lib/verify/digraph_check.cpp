#include "verify/digraph_check.hpp"

namespace ptolemaic {

std::optional<Witness> witness_in_digraph(const ArcList& digraph, const Flags& deleted) {
  for (const auto& [tail, head] : digraph.arcs) {
    if (deleted[tail] && !deleted[head]) return Witness{.kind = Witness::Kind::arc, .vertices = {tail, head}};
  }
  return witness_outside(Graph(digraph.weights, digraph.arcs, GraphClass::forest), deleted);
}

}  // namespace ptolemaic
