#include "solve/search/window.hpp"

#include "solve/presolve/pieces.hpp"

namespace ptolemaic {

void search_window(const Graph& graph, const Flags& window, Flags& answer, const Search& search) {
  Flags left_out(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) left_out[v] = answer[v] && !window[v];
  if (left_out == answer) return;
  const Subgraph rest = without(graph, left_out);
  Pieces pieces(rest.graph);
  pieces.offer_whole(picked(answer, rest.original));
  if (const std::vector<std::size_t> open = pieces.open(); !open.empty()) {
    const Pieces::United smaller = pieces.united(open);
    pieces.offer_united(open, search(smaller.graph, smaller.answer));
  }
  rest.write_back(pieces.lifted(), answer);
}

}  // namespace ptolemaic
