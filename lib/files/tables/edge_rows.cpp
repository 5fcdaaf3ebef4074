// An edge list on its side, as PyTorch Geometric's edge_index is: a row of sources, and a row of targets.
#include "files/formats/readers.hpp"
#include "files/tables/sample.hpp"

namespace ptolemaic {

void read_edge_rows(const Document& document, GraphBuilder& builder) {
  Table table(document, detect_dialect(document));
  if (!table.next()) return;
  const std::vector<std::string> sources(table.cells().begin(), table.cells().end());
  if (!table.next() || table.cells().size() != sources.size())
    document.refuse(table.line(), "expected a second row of {}, with the targets",
                    counted(sources.size(), "cell"));
  const auto vertex = [&](std::string_view cell) {
    return builder.vertex(whole_number_in_float(cell).value_or(std::string(cell)), 0);
  };
  for (std::size_t edge = 0; edge < sources.size(); ++edge) {
    const Vertex source = vertex(sources[edge]);
    builder.add_edge(source, vertex(table.cell(edge)), 0);
  }
  if (table.next()) document.note(table.line(), "only the first two rows are read");
}

}  // namespace ptolemaic
