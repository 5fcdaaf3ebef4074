// DOT, through Graphviz's own parser. That keeps global state, so one document is read at a time.
#include <graphviz/cgraph.h>

#include <mutex>

#include "files/formats/readers.hpp"

namespace ptolemaic {
namespace {

/// The offset just past the comment or quoted string that starts at `at`, or `at` if none does.
std::size_t skip_inert(std::string_view text, std::size_t at) {
  const auto past = [&](std::string_view end, std::size_t from) {
    return std::min(text.size() - end.size(), text.find(end, from)) + end.size();
  };
  const std::string_view rest = text.substr(at);
  if (rest.starts_with("/*")) return past("*/", at + 2);
  if (rest.starts_with("//") || rest.starts_with('#')) return past("\n", at);
  if (!rest.starts_with('"')) return at;
  for (++at; at < text.size() && text[at] != '"'; ++at) at += text[at] == '\\' ? 1 : 0;
  return std::min(text.size(), at + 1);
}

void check_nesting(const Document& document) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < document.text.size(); at = std::max(at + 1, skip_inert(document.text, at))) {
    if (document.text[at] == '}' && depth > 0) --depth;
    if (document.text[at] == '{' && ++depth > document.options.limits.nesting)
      document.check_nesting(depth, line_of(document.text, at));
  }
}

using DotGraph = std::unique_ptr<Agraph_t, decltype(&agclose)>;

/// Feeds a text to Graphviz, and keeps its messages off standard error.
class DotParser {
 public:
  explicit DotParser(std::string_view text) : rest_(text), previous_handler_(agseterrf(collect)) {
    messages().clear();
    agreseterrors();
    agreadline(1);
  }
  DotParser(const DotParser&) = delete;
  DotParser& operator=(const DotParser&) = delete;
  ~DotParser() {
    rest_ = {};
    while (next()) {
    }  // Empties the scanner's buffer, for the next document.
    agseterrf(previous_handler_);
  }

  DotGraph next() { return {agread(&rest_, &discipline_), agclose}; }
  static std::string& messages() {
    static std::string text;
    return text;
  }

 private:
  static int collect(char* message) {
    if (messages().size() < 1000) messages() += message;
    return 0;
  }
  static int feed(void* channel, char* buffer, int size) {
    auto& rest = *static_cast<std::string_view*>(channel);
    const std::size_t count = rest.copy(buffer, static_cast<std::size_t>(size));
    rest.remove_prefix(count);
    return static_cast<int>(count);
  }

  std::string_view rest_;
  agusererrf previous_handler_;
  Agiodisc_t input_{feed, AgIoDisc.putstr, AgIoDisc.flush};
  Agdisc_t discipline_{AgDefaultDisc.mem, AgDefaultDisc.id, &input_};
};

void copy_graph(const Document& document, Agraph_t* graph, GraphBuilder& builder) {
  VertexAttributes attributes(document, builder);
  if (agisdirected(graph) != 0) builder.mark_directed();
  std::vector<Vertex> vertex_of;  // By sequence number.
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    const std::string_view name = agnameof(node);
    if (name.starts_with('%'))
      document.refuse(0, "a node's name begins with \"%\", which Graphviz reserves; rename it");
    vertex_of.resize(std::max<std::size_t>(vertex_of.size(), AGSEQ(node) + 1));
    const Vertex v = vertex_of[AGSEQ(node)] = builder.vertex(name, 0);
    for (Agsym_t* key = agnxtattr(graph, AGNODE, nullptr); key != nullptr;
         key = agnxtattr(graph, AGNODE, key)) {
      if (attributes.wants(key->name) && *agxget(node, key) != '\0')
        attributes.set(v, key->name, agxget(node, key), [] { return 0; });
    }
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      builder.add_edge(vertex_of[AGSEQ(node)], vertex_of[AGSEQ(aghead(edge))], 0);
    }
  }
  attributes.finish();
}

}  // namespace

bool looks_like_dot(const Document& document) {
  const std::string_view text = document.text;
  std::vector<std::string> words;
  for (std::size_t at = 0; at < text.size() && words.size() < 4;) {
    if (text[at] == '{') {
      if (!words.empty() && words[0] == "strict") words.erase(words.begin());
      return !words.empty() && words.size() <= 2 && (words[0] == "graph" || words[0] == "digraph");
    }
    std::size_t end = skip_inert(text, at);
    if (text[at] == '"') words.emplace_back();
    if (end == at && !is_blank(text[at])) {
      while (end < text.size() && !is_blank(text[end]) && text[end] != '{' && text[end] != '"') ++end;
      words.push_back(lowercase(text.substr(at, end - at)));
    }
    at = std::max(at + 1, end);
  }
  return false;
}

void read_dot(const Document& document, GraphBuilder& builder) {
  check_nesting(document);
  static std::mutex parser_lock;
  const std::lock_guard lock(parser_lock);
  DotParser parser(document.text);
  const DotGraph graph = parser.next();
  bool more = false;
  while (parser.next()) more = true;
  const std::string& messages = DotParser::messages();
  const std::string first_message = label_as_line(trimmed(messages.substr(0, messages.find('\n'))));
  if (!graph || agerrors() > AGWARN)
    document.refuse(0, "is not valid DOT: {}", messages.empty() ? "it holds no graph" : first_message);
  if (!messages.empty()) document.note(0, "Graphviz says: {}", first_message);
  if (more) document.note(0, "holds several graphs; only the first is read");
  copy_graph(document, graph.get(), builder);
}

}  // namespace ptolemaic
