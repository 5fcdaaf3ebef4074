// LEDA's format, which igraph writes: a header, a counted list of |{labels}|, and a counted list of edges.
#include "files/formats/readers.hpp"

namespace ptolemaic {

bool looks_like_leda(const Document& document) {
  Lines lines(document);
  return lines.next_content("#") && lines.text() == "LEDA.GRAPH";
}

void read_leda(const Document& document, GraphBuilder& builder) {
  if (!looks_like_leda(document)) document.refuse(0, "does not begin with LEDA.GRAPH");
  Lines lines(document);
  const auto next = [&](std::string_view what) {
    if (!lines.next_content("#"))
      document.refuse(0, "as LEDA it ends before {}; the file seems cut short", what);
    return lines.text();
  };
  const auto count = [&](std::string_view word, std::string_view what) {
    return document.count(word, what, lines.number());
  };
  for (int header = 0; header < 3; ++header) next("the types of its labels");
  if (next("its vertices") != "-2") builder.mark_directed();
  const std::uint64_t vertices =
      count(lines.text().starts_with('-') ? next("its vertices") : lines.text(), "the number of vertices");
  builder.check_size(vertices, 0, lines.number());
  builder.add_numbered(vertices, 1);

  VertexAttributes attributes(document, builder);
  attributes.prefer_labels_from("label");
  for (Vertex v = 0; v < vertices; ++v) {
    const std::string_view row = next("its last vertex");
    if (!row.starts_with("|{") || !row.ends_with("}|"))
      document.refuse(lines.number(), "expected a vertex, as |{{label}}|");
    if (row.size() > 4)
      attributes.set(v, "label", row.substr(2, row.size() - 4), [&] { return lines.number(); });
  }
  for (std::uint64_t left = count(next("its edges"), "the number of edges"); left > 0; --left) {
    std::string_view rest = next("its last edge");
    const auto take_end = [&] {
      const std::uint64_t number = count(take_word(rest), "a vertex");
      if (number == 0 || number > vertices)
        document.refuse(lines.number(), "vertex {} is out of range 1 to {}", number, vertices);
      return static_cast<Vertex>(number - 1);
    };
    const Vertex source = take_end();
    builder.add_edge(source, take_end(), lines.number());
  }
  // GraphWin goes on with its drawing.
  if (lines.next_content("#") && !lines.text().starts_with("GraphWin"))
    document.refuse(lines.number(), "a row past the edges that are declared");
  attributes.finish();
}

}  // namespace ptolemaic
