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
  bool (*looks_like)(const Document&) = nullptr;  ///< Null if it has no mark of its own.
  void (*read)(const Document&, GraphBuilder&);
  bool has_attributes = false;
  bool lists_arcs =
      false;  ///< Where it says nothing of directions, the order of an edge's ends can give them.
};

/// The first that a document looks like is its format. If there is none it is a table, and readings.hpp
/// decides.
constexpr auto formats = std::to_array<Format>({
    {.names = "json node-link cyjs",
     .title = "node-link JSON",
     .looks_like = looks_like_node_link,
     .read = read_node_link,
     .has_attributes = true,
     .lists_arcs = true},
    {.names = "tntp", .title = "TNTP", .looks_like = looks_like_tntp, .read = read_tntp},
    {.names = "gexf",
     .title = "GEXF",
     .looks_like = looks_like_gexf,
     .read = read_gexf,
     .has_attributes = true},
    {.names = "graphml",
     .title = "GraphML",
     .looks_like = looks_like_graphml,
     .read = read_graphml,
     .has_attributes = true},
    {.names = "mtx matrix-market",
     .title = "Matrix Market",
     .looks_like = looks_like_matrix_market,
     .read = read_matrix_market},
    {.names = "pajek net",
     .title = "Pajek",
     .looks_like = looks_like_pajek,
     .read = read_pajek,
     .has_attributes = true},
    {.names = "dot", .title = "DOT", .looks_like = looks_like_dot, .read = read_dot, .has_attributes = true},
    {.names = "gml", .title = "GML", .looks_like = looks_like_gml, .read = read_gml, .has_attributes = true},
    {.names = "dimacs gr pace", .title = "DIMACS", .looks_like = looks_like_dimacs, .read = read_dimacs},
    {.names = "leda",
     .title = "LEDA",
     .looks_like = looks_like_leda,
     .read = read_leda,
     .has_attributes = true},
    {.names = "gdf", .title = "GDF", .looks_like = looks_like_gdf, .read = read_gdf, .has_attributes = true},
    {.names = "tgf",
     .title = "TGF",
     .looks_like = looks_like_tgf,
     .read = read_tgf,
     .has_attributes = true,
     .lists_arcs = true},
    {.names = "lgl", .title = "LGL", .looks_like = looks_like_lgl, .read = read_lgl, .lists_arcs = true},
    {.names = "metis", .title = "METIS", .looks_like = looks_like_metis, .read = read_metis},
    {.names = "graph6 sparse6 g6 s6", .title = "graph6", .read = read_graph6},
    {.names = "adjlist",
     .title = "adjacency list",
     .looks_like = looks_like_adjacency_list,
     .read = read_adjacency_list,
     .lists_arcs = true},
    {.names = "pairs",
     .title = "printed pairs",
     .looks_like = looks_like_pairs,
     .read = read_pairs,
     .lists_arcs = true},
    {.names = "sif", .title = "SIF", .read = read_sif, .lists_arcs = true},
    {.names = "matrix", .title = "adjacency matrix", .read = read_adjacency_matrix, .lists_arcs = true},
    {.names = "pedigree fam ped", .title = "pedigree", .read = read_pedigree},
    {.names = "tagged", .title = "rows of V and E", .read = read_tagged_rows, .lists_arcs = true},
    {.names = "edge-rows", .title = "two rows of ends", .read = read_edge_rows, .lists_arcs = true},
    {.names = "edgelist edge-list edges csv tsv",
     .title = "edge list",
     .read = read_edge_list,
     .lists_arcs = true},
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
  if (start.starts_with("dag {") || start.starts_with("dag{"))
    document.refuse(1, "is a DAGitty model, which is not read; save its arrows alone, one to a line");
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

const Format& format_of_table(const Document& document) {
  if (!document.options.columns.empty()) return formats.back();
  // The reader gives the notes.
  const Notes ignore = [](const std::string& /*note*/) {};
  const Document silent{
      .name = document.name, .text = document.text, .options = document.options, .notes = ignore};
  return *format_named(table_format(silent, sample_table(silent)));
}

const Format& format_of(const Document& document) {
  if (const std::string& name = document.options.format; !name.empty()) {
    if (format_named(name) == nullptr)
      refuse("unknown format {}; the formats are {}", excerpt(name), joined(format_names(), ", "));
    return is_one_of(name, {"csv", "tsv"}) ? format_of_table(document) : *format_named(name);
  }
  // What Sage and Mathematica print begins as DOT and GML do.
  for (const std::string_view call : {"Graph(", "DiGraph(", "Graph[{"}) {
    if (trimmed(document.text).starts_with(call) && looks_like_pairs(document)) return *format_named("pairs");
  }
  for (const Format& format : formats) {
    if (format.looks_like != nullptr && format.looks_like(document)) return format;
  }
  refuse_known_stranger(document);
  return format_of_table(document);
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

std::vector<std::string> unused_flags(const ReadOptions& options, std::string_view format) {
  const auto* const found = std::ranges::find(formats, format, &Format::title);
  const auto read = found != formats.end() ? found->read : nullptr;
  const bool has_header = read == read_edge_list || read == read_pedigree;
  const bool has_cells = has_header || read == read_adjacency_list || read == read_adjacency_matrix ||
                         read == read_tagged_rows || read == read_edge_rows;
  const bool has_attributes = read != nullptr && found->has_attributes;
  std::vector<std::string> flags;
  if (!options.columns.empty() && read != read_edge_list) flags.emplace_back("--columns");
  if (options.size_line != ReadOptions::Choice::detect && read != read_edge_list)
    flags.emplace_back("--size-line");
  if (options.header != ReadOptions::Choice::detect && !has_header) flags.emplace_back("--header");
  if (!options.delimiter.empty() && !has_cells) flags.emplace_back("--delimiter");
  if (!options.label_attribute.empty() && !has_attributes) flags.emplace_back("--label-attribute");
  if (!options.weight_attribute.empty() && options.weights_path.empty() && !has_attributes)
    flags.emplace_back("--weight-attribute");
  return flags;
}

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
  GraphFile file{.format = sparse ? "sparse6" : std::string(format.title)};
  if (options.digraph) {
    file.digraph = builder.finish_digraph(file.format, format.lists_arcs);
  } else {
    file.graph = builder.finish();
    file.is_directed = builder.is_directed();
  }
  return file;
}

}  // namespace ptolemaic
