#include "files/formats/formats.hpp"

#include <array>

#include "files/formats/readers.hpp"
#include "files/io/json_reader.hpp"
#include "files/tables/readings.hpp"

namespace ptolemaic {
namespace {

struct Format {
  std::string_view names;  ///< For --format, between spaces.
  std::string_view title;
  bool (*looks_like)(const Document&);
  void (*read)(const Document&, GraphBuilder&);
  bool has_attributes;
};

/// The first that a document looks like is its format. If there is none it is a table, and readings.hpp
/// decides.
constexpr auto formats = std::to_array<Format>({
    {"json node-link cyjs", "node-link JSON", looks_like_node_link, read_node_link, true},
    {"tntp", "TNTP", looks_like_tntp, read_tntp, false},
    {"gexf", "GEXF", looks_like_gexf, read_gexf, true},
    {"graphml", "GraphML", looks_like_graphml, read_graphml, true},
    {"mtx matrix-market", "Matrix Market", looks_like_matrix_market, read_matrix_market, false},
    {"pajek net", "Pajek", looks_like_pajek, read_pajek, true},
    {"dot", "DOT", looks_like_dot, read_dot, true},
    {"gml", "GML", looks_like_gml, read_gml, true},
    {"dimacs gr pace", "DIMACS", looks_like_dimacs, read_dimacs, false},
    {"leda", "LEDA", looks_like_leda, read_leda, true},
    {"gdf", "GDF", looks_like_gdf, read_gdf, true},
    {"tgf", "TGF", looks_like_tgf, read_tgf, true},
    {"lgl", "LGL", looks_like_lgl, read_lgl, false},
    {"metis", "METIS", looks_like_metis, read_metis, false},
    {"graph6 sparse6 g6 s6", "graph6", nullptr, read_graph6, false},
    {"adjlist", "adjacency list", looks_like_adjacency_list, read_adjacency_list, false},
    {"pairs", "printed pairs", looks_like_pairs, read_pairs, false},
    {"sif", "SIF", nullptr, read_sif, false},
    {"matrix", "adjacency matrix", nullptr, read_adjacency_matrix, false},
    {"pedigree fam ped", "pedigree", nullptr, read_pedigree, false},
    {"tagged", "rows of V and E", nullptr, read_tagged_rows, false},
    {"edge-rows", "two rows of ends", nullptr, read_edge_rows, false},
    {"edgelist edge-list edges csv tsv", "edge list", nullptr, read_edge_list, false},
});

const Format* format_named(std::string_view name) {
  for (const Format& format : formats) {
    std::string_view names = format.names;
    for (auto word = take_word(names); !word.empty(); word = take_word(names)) {
      if (word == name) return &format;
    }
  }
  return nullptr;
}

/// Refuses, by name, what is not read and might pass for an edge list.
void refuse_known_stranger(const Document& document) {
  const std::string_view text = trimmed(document.text);
  if (text.starts_with('[') && text.ends_with(']') && trimmed(text.substr(1)).find_first_of("[{]") == 0) {
    document.refuse(1, "is a JSON list; give node-link JSON, or artifacts one after another");
  }
  if (const std::size_t artifact = document.text.find("{\"artifact\""); artifact != std::string_view::npos) {
    document.refuse(line_of(document.text, artifact),
                    "an artifact begins here, after the text {}; a stage's messages belong on standard error",
                    excerpt(text.substr(0, text.find('\n'))));
  }
  std::size_t past_comments = text.starts_with("/*") ? std::min(text.find("*/"), text.size() - 2) + 2 : 0;
  while ((past_comments = text.find_first_not_of(" \t\n", past_comments)) < text.size() &&
         (text[past_comments] == '#' || text.substr(past_comments, 2) == "//" || text[past_comments] == '`'))
    past_comments = text.find('\n', past_comments);
  if (past_comments < text.size() && starts_json_object(text.substr(past_comments))) {
    document.refuse(
        line_of(document.text, static_cast<std::size_t>(text.data() - document.text.data()) + past_comments),
        "JSON begins here, but JSON allows no comment before it; take that out");
  }
  const std::string start = lowercase(text.substr(0, 2000));
  if (start.starts_with("dl") && start.find_first_of(" \t\n,") == 2 &&
      start.find("data:") != std::string::npos) {
    document.refuse(1,
                    "is UCINET's DL, which is not read; export the graph as Pajek, GraphML or an edge list");
  }
  if (start.starts_with("(tlp ") || start.starts_with("*node data") || start.starts_with("*tie data")) {
    document.refuse(1, "is {}, which is not read; export the graph as GML, Pajek or an edge list",
                    start[0] == '(' ? "Tulip's TLP" : "NetDraw's VNA");
  }
}

/// What stands between the fences, if the text was pasted from Markdown. Its lines keep their numbers.
std::string_view unfenced(std::string_view text) {
  const std::string_view content = trimmed(text);
  const std::size_t first_end = content.find('\n');
  if (!content.starts_with("```") || !content.ends_with("\n```") || content.size() < 4) return text;
  return content.substr(first_end, content.size() - 3 - first_end);
}

const Format& format_of(const Document& document) {
  if (const std::string& name = document.options.format; !name.empty()) {
    if (format_named(name) == nullptr)
      refuse("unknown format {}; the formats are {}", excerpt(name), joined(format_names(), ", "));
    return *format_named(name);
  }
  // What Sage and Mathematica print begins as DOT and GML do.
  for (const std::string_view call : {"Graph(", "DiGraph(", "Graph[{"}) {
    if (trimmed(document.text).starts_with(call) && looks_like_pairs(document)) return *format_named("pairs");
  }
  for (const Format& format : formats) {
    if (format.looks_like != nullptr && format.looks_like(document)) return format;
  }
  refuse_known_stranger(document);
  if (!document.options.columns.empty()) return formats.back();
  // The reader gives the notes.
  const Notes ignore = [](const std::string& /*note*/) {};
  const Document silent{
      .name = document.name, .text = document.text, .options = document.options, .notes = ignore};
  return *format_named(choose_reading(silent, sample_table(silent)).format);
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Format& format : formats) {
    for (const std::string_view name : words_of(format.names, SIZE_MAX)) names.emplace_back(name);
  }
  return names;
}

bool is_graph6_format(std::string_view name) { return format_named(name) == format_named("graph6"); }

GraphFile read_graph_document(Document document) {
  document.text = unfenced(document.text);
  const ReadOptions& options = document.options;
  const Format& format = format_of(document);
  if (!format.has_attributes && !options.weight_attribute.empty() && options.weights_path.empty()) {
    document.refuse(
        0, "as {} it has no vertex attributes for --weight-attribute; give the weights with --weights FILE",
        format.title);
  }
  GraphBuilder builder(document);
  format.read(document, builder);
  const bool sparse = format.read == read_graph6 &&
                      (document.text.starts_with(':') || document.text.starts_with(">>sparse6"));
  LabelledGraph graph = builder.finish();
  return {.graph = std::move(graph),
          .format = sparse ? "sparse6" : std::string(format.title),
          .is_directed = builder.is_directed()};
}

}  // namespace ptolemaic
