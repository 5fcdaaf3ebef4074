// GML: nested lists of keys and values. Boost.Graph has no reader for it.
#include "files/formats/entities.hpp"
#include "files/formats/readers.hpp"

namespace ptolemaic {
namespace {

struct Token {
  enum class Kind : std::uint8_t { word, string, open, close, end, unclosed_string };
  Kind kind;
  std::string_view text;
  std::size_t line;

  [[nodiscard]] bool is(std::string_view key) const {
    return kind == Kind::word && equal_ignoring_case(text, key);
  }
  [[nodiscard]] std::string value() const {
    return kind == Kind::string ? resolve_entities(text) : std::string(text);
  }
};
using GmlKind = Token::Kind;

class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) {}

  Token next() {
    while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '#'))
      take(rest_.front() == '#' ? rest_.find('\n') : 1);
    const std::size_t line = line_;
    if (rest_.empty()) return {GmlKind::end, {}, line};
    if (rest_.front() == '[') return {GmlKind::open, take(1), line};
    if (rest_.front() == ']') return {GmlKind::close, take(1), line};
    if (rest_.front() != '"') {
      const auto ends_word = [](char c) { return is_blank(c) || c == '[' || c == ']' || c == '"'; };
      return {GmlKind::word,
              take(static_cast<std::size_t>(std::ranges::find_if(rest_, ends_word) - rest_.begin())), line};
    }
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) return {GmlKind::unclosed_string, take(close), line};
    return {GmlKind::string, take(close + 1).substr(1, close - 1), line};
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    line_ += static_cast<std::size_t>(std::ranges::count(taken, '\n'));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view rest_;
  std::size_t line_ = 1;
};

class GmlReader {
 public:
  GmlReader(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder), attributes_(document, builder), tokens_(document.text) {}

  void read() {
    std::size_t graphs = 0;
    for_each_pair(0, [&](const Token& key, const Token& value) {
      if (!key.is("graph") || value.kind != GmlKind::open) return false;
      if (++graphs == 2) document_.note(key.line, "a second graph; only the first is read");
      if (graphs == 1) read_graph();
      return graphs == 1;
    });
    if (graphs == 0) document_.refuse(0, "has no \"graph [ ... ]\"");
    for (const auto& [source, target] : edges_)
      builder_.add_edge(end_of_edge(source), end_of_edge(target), source.line);
    attributes_.finish();
  }

 private:
  Token next() {
    const Token token = tokens_.next();
    if (token.kind == GmlKind::unclosed_string) document_.refuse(token.line, "a quote is never closed");
    return token;
  }

  /// Reads a list to its end. `visit` returns true if it has read a value that is a list.
  template <typename Visit>
  void for_each_pair(std::size_t depth, Visit visit) {
    for (Token key = next(); key.kind != (depth == 0 ? GmlKind::end : GmlKind::close); key = next()) {
      const Token value = key.kind == GmlKind::word ? next() : key;
      if (value.kind == GmlKind::end)
        document_.refuse(key.line, "ends inside a list; the file seems cut short");
      if (key.kind != GmlKind::word)
        document_.refuse(key.line, "expected a key but found {}", excerpt(key.text));
      if (value.kind == GmlKind::close) document_.refuse(key.line, "key {} has no value", excerpt(key.text));
      if (!visit(key, value) && value.kind == GmlKind::open) skip_list(depth);
    }
  }

  void skip_list(std::size_t outer_depth) {
    for (std::size_t depth = outer_depth + 1; depth > outer_depth;) {
      const Token token = next();
      if (token.kind == GmlKind::end)
        document_.refuse(token.line, "ends inside a list; the file seems cut short");
      if (token.kind == GmlKind::open) document_.check_nesting(++depth, token.line);
      if (token.kind == GmlKind::close) --depth;
    }
  }

  void read_graph() {
    for_each_pair(1, [&](const Token& key, const Token& value) {
      if (key.is("directed") && value.text == "1") builder_.mark_directed();
      if (value.kind != GmlKind::open || !(key.is("node") || key.is("edge"))) return false;
      pairs_.clear();
      for_each_pair(2, [&](const Token& inner_key, const Token& inner_value) {
        if (inner_value.kind != GmlKind::open) pairs_.emplace_back(inner_key, inner_value);
        return false;
      });
      if (key.is("node")) {
        add_node(key);
      } else {
        edges_.emplace_back(required(key, "source"), required(key, "target"));
      }
      return true;
    });
  }

  [[nodiscard]] const Token* find(std::string_view key) const {
    const auto found = std::ranges::find_if(pairs_, [&](const auto& pair) { return pair.first.is(key); });
    return found == pairs_.end() ? nullptr : &found->second;
  }

  [[nodiscard]] Token required(const Token& list, std::string_view key) const {
    if (find(key) == nullptr) document_.refuse(list.line, "the {} has no {}", lowercase(list.text), key);
    return *find(key);
  }

  void add_node(const Token& list) {
    if (builder_.size() == 0) attributes_.prefer_labels_from(find("label") == nullptr ? "name" : "label");
    const Vertex v = builder_.declare(required(list, "id").value(), [&] { return list.line; });
    for (const auto& pair : pairs_) {
      if (attributes_.wants(pair.first.text))
        attributes_.set(v, pair.first.text, pair.second.value(), [&] { return pair.second.line; });
    }
  }

  [[nodiscard]] Vertex end_of_edge(const Token& id) const {
    return builder_.declared(id.value(), [&] { return id.line; });
  }

  const Document& document_;
  GraphBuilder& builder_;
  VertexAttributes attributes_;
  Tokens tokens_;
  std::vector<std::pair<Token, Token>> pairs_;
  std::vector<std::pair<Token, Token>> edges_;
};

}  // namespace

bool looks_like_gml(const Document& document) {
  constexpr int most_leading_pairs = 20;
  Tokens tokens(document.text);
  for (int pair = 0; pair < most_leading_pairs; ++pair) {
    const Token key = tokens.next();
    if (key.kind != GmlKind::word) return false;
    if (tokens.next().kind == GmlKind::open) return key.is("graph");
  }
  return false;
}

void read_gml(const Document& document, GraphBuilder& builder) { GmlReader(document, builder).read(); }

}  // namespace ptolemaic
