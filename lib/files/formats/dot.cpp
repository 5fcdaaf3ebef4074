// DOT. Graphviz's own parser cannot serve: it builds every edge of "{a b ...} -- {c d ...}" before any limit
// could apply, and runs out of stack on a chain of a few thousand nodes.
#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "files/formats/dot_tokens.hpp"
#include "files/formats/readers.hpp"

namespace ptolemaic {
namespace {

using Kind = DotToken::Kind;

class DotReader {
 public:
  DotReader(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder), attributes_(document, builder), tokens_(document.text) {
    advance();
  }

  void read() {
    if (token_.is_keyword("strict")) {
      builder_.mark_strict();
      advance();
    }
    if (!token_.is_keyword("graph") && !token_.is_keyword("digraph")) refuse_expecting("graph or digraph");
    edge_operator_ = token_.is_keyword("graph") ? "--" : "->";
    if (edge_operator_ == "->") builder_.mark_directed();
    advance();
    if (at_name()) take_name();
    Scope whole;
    read_body(whole, {}, 1);

    accept(";");
    if (token_.is_keyword("strict") || token_.is_keyword("graph") || token_.is_keyword("digraph")) {
      document_.note(token_.line, "holds several graphs; only the first is read");
    } else if (token_.kind != Kind::end) {
      refuse_expecting("the end of the file");
    }
    if (tokens_.split_number_line() != 0)
      document_.note(tokens_.split_number_line(), "a name that begins as a number is read as two; quote it");
    for (const auto& [v, values] : values_) {
      for (const auto& [name, value] : values) {
        if (!value.text.empty()) attributes_.set(v, name, value.text, [line = value.line] { return line; });
      }
    }
    attributes_.finish();
  }

 private:
  /// Only those attributes that are wanted.
  using Values = std::map<std::string, DotToken>;

  /// A subgraph. One with a name may be opened again, and then goes on.
  struct Scope {
    Values defaults;
    std::set<Vertex> members;
    std::map<std::string, std::unique_ptr<Scope>> named;
  };

  void advance() {
    token_ = tokens_.next();
    if (token_.kind == Kind::unclosed)
      document_.refuse(token_.line, "is not valid DOT: {} is never closed", token_.text);
  }

  bool accept(std::string_view symbol) {
    if (!token_.is(symbol)) return false;
    advance();
    return true;
  }

  void expect(std::string_view symbol) {
    if (!accept(symbol)) refuse_expecting(excerpt(symbol));
  }

  [[noreturn]] void refuse_expecting(std::string_view what) const {
    document_.refuse(token_.line, "is not valid DOT: expected {}, but found {}", what,
                     token_.kind == Kind::end ? "the end of the file" : excerpt(token_.text));
  }

  [[nodiscard]] bool at_name() const {
    const auto is = [&](const char* keyword) { return token_.is_keyword(keyword); };
    return token_.kind == Kind::quoted ||
           (token_.kind == Kind::word &&
            std::ranges::none_of(std::array{"node", "edge", "graph", "digraph", "subgraph", "strict"}, is));
  }

  DotToken take_name() {
    if (!at_name()) refuse_expecting("a name");
    DotToken name = std::move(token_);
    for (advance(); name.kind == Kind::quoted && accept("+"); advance()) {
      if (token_.kind != Kind::quoted) refuse_expecting("a quoted name");
      name.text += token_.text;
    }
    return name;
  }

  Values take_attribute_lists() {
    Values values;
    while (accept("[")) {
      while (!accept("]")) {
        const std::string name = take_name().text;
        expect("=");
        if (DotToken value = take_name(); attributes_.wants(name)) values[name] = std::move(value);
        if (!accept(",")) accept(";");
      }
    }
    return values;
  }

  static void override_with(Values& values, const Values& newer) {
    for (const auto& [name, value] : newer) values[name] = value;
  }

  /// From brace to brace. `defaults` are those of the nodes in the scopes around it.
  void read_body(Scope& scope, Values defaults, std::size_t depth) {
    document_.check_nesting(depth, token_.line);
    override_with(defaults, scope.defaults);
    for (expect("{"); !accept("}"); accept(";")) {
      if (token_.is_keyword("node") || token_.is_keyword("edge") || token_.is_keyword("graph")) {
        const bool of_nodes = token_.is_keyword("node");
        advance();
        if (!token_.is("[")) refuse_expecting("\"[\"");
        const Values values = take_attribute_lists();
        if (of_nodes) {
          override_with(scope.defaults, values);
          override_with(defaults, values);
        }
      } else {
        read_statement(scope, defaults, depth);
      }
    }
  }

  void read_statement(Scope& scope, const Values& defaults, std::size_t depth) {
    const bool of_nodes = at_name();
    std::optional<DotToken> first;
    if (of_nodes) first = take_name();
    if (of_nodes && accept("=")) return static_cast<void>(take_name());

    Vertices tails = take_operand(first, scope, defaults, depth);
    const bool has_edges = token_.is(edge_operator_);
    while (accept(edge_operator_)) {
      Vertices heads =
          take_operand(at_name() ? std::optional(take_name()) : std::nullopt, scope, defaults, depth);
      builder_.check_size(0, builder_.edges_given() + tails.size() * heads.size(), token_.line);
      for (const Vertex tail : tails) {
        for (const Vertex head : heads) builder_.add_edge(tail, head, token_.line);
      }
      tails = std::move(heads);
    }
    const Values values = take_attribute_lists();
    if (!of_nodes || has_edges || values.empty()) return;
    for (const Vertex v : tails) override_with(values_[v], values);
  }

  /// A list of nodes that begins with `name`, or without one a subgraph.
  Vertices take_operand(std::optional<DotToken> name, Scope& scope, const Values& defaults,
                        std::size_t depth) {
    Vertices vertices = name ? Vertices() : take_subgraph(scope, defaults, depth);
    for (; name; name = accept(",") ? std::optional(take_name()) : std::nullopt) {
      const Vertex known = builder_.size();
      vertices.push_back(builder_.vertex(name->text, name->line));
      if (vertices.back() == known && !defaults.empty()) values_[known] = defaults;
      while (accept(":")) take_name();  // A port.
    }
    if (depth > 1) scope.members.insert(vertices.begin(), vertices.end());
    return vertices;
  }

  Vertices take_subgraph(Scope& outer, const Values& defaults, std::size_t depth) {
    if (!token_.is_keyword("subgraph") && !token_.is("{")) refuse_expecting("a node or a subgraph");
    if (token_.is_keyword("subgraph")) advance();
    std::unique_ptr<Scope> unnamed;
    std::unique_ptr<Scope>& scope = at_name() ? outer.named[take_name().text] : unnamed;
    if (!scope) scope = std::make_unique<Scope>();
    read_body(*scope, defaults, depth + 1);
    return {scope->members.begin(), scope->members.end()};
  }

  const Document& document_;
  GraphBuilder& builder_;
  VertexAttributes attributes_;
  DotTokens tokens_;
  DotToken token_;
  std::string_view edge_operator_;
  std::map<Vertex, Values> values_;
};

}  // namespace

bool looks_like_dot(const Document& document) {
  DotTokens tokens(document.text);
  DotToken token = tokens.next();
  if (token.is_keyword("strict")) token = tokens.next();
  if (!token.is_keyword("graph") && !token.is_keyword("digraph")) return false;
  // A name that needed quotes makes several tokens. Such a file is better refused as DOT.
  const std::size_t line = token.line;
  for (token = tokens.next(); token.line == line && token.kind != Kind::end && token.kind != Kind::unclosed &&
                              !token.is("{") && !token.is("[");)
    token = tokens.next();
  return token.is("{") || (token.kind != Kind::symbol && tokens.next().is("{"));
}

void read_dot(const Document& document, GraphBuilder& builder) { DotReader(document, builder).read(); }

}  // namespace ptolemaic
