#include "solve/search/merge.hpp"

#include "solve/presolve/kernel.hpp"

namespace ptolemaic {

Flags best_of_each_piece(const Graph& graph, const Flags& one, const Flags& other) {
  Flags best(graph.size());
  for (const Subgraph& piece : split_into_pieces(obstructed_blocks(graph))) {
    const Flags first = picked(one, piece.original);
    const Flags second = picked(other, piece.original);
    piece.write_back(weight_of(piece.graph, second) < weight_of(piece.graph, first) ? second : first, best);
  }
  return best;
}

}  // namespace ptolemaic
