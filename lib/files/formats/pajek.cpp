// Pajek: "*Vertices N", rows that name them, then sections of edges, arcs, lists or a matrix.
#include "files/formats/entities.hpp"
#include "files/formats/readers.hpp"

namespace ptolemaic {
namespace {

/// What a project holds beside networks. Each has a "*Vertices" line of its own.
bool is_other_object(std::string_view keyword) {
  return keyword == "partition" || keyword == "vector" || keyword == "permutation" || keyword == "cluster" ||
         keyword == "hierarchy";
}

class PajekReader {
 public:
  PajekReader(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder), attributes_(document, builder), lines_(document) {}

  void read() {
    attributes_.prefer_labels_from("label");
    while (section_ != Section::past_network && lines_.next_content("%")) {
      std::string_view rest = lines_.text();
      if (rest.starts_with('*')) {
        start_section(rest.substr(1));
      } else {
        read_row(rest);
      }
    }
    end_matrix();
    if (!declared_) document_.refuse(0, "has no network with a \"*Vertices\" line");
    if (section_ == Section::vertices && vertex_rows_ > 0)
      document_.require_all(vertex_rows_, builder_.size(), "vertices");
    attributes_.finish();
  }

 private:
  enum class Section : std::uint8_t { title, other_object, vertices, pairs, lists, matrix, past_network };

  void start_section(std::string_view rest) {
    end_matrix();
    const std::string keyword = lowercase(take_word(rest));
    const bool other_object = is_other_object(keyword);
    if (declared_ && (other_object || keyword == "network" || keyword == "vertices")) {
      document_.note(lines_.number(), "only the first network is read, and nothing from here on");
      section_ = Section::past_network;
    } else if (other_object || keyword == "network") {
      section_ = other_object ? Section::other_object : Section::title;
    } else if (section_ == Section::other_object) {
      return;
    } else if (keyword == "vertices") {
      declare_vertices(rest);
    } else {
      if (!declared_) document_.refuse(lines_.number(), "expected \"*Vertices\" before this section");
      holds_arcs_ = keyword.starts_with("arcs") || (keyword == "matrix" && first_mode_ == 0);
      if (keyword == "matrix" || keyword == "edgeslist") builder_.mark_mirrored();
      section_ = section_named(keyword);
    }
  }

  [[nodiscard]] Section section_named(const std::string& keyword) const {
    if (keyword == "edges" || keyword == "arcs") return Section::pairs;
    if (keyword == "edgeslist" || keyword == "arcslist") return Section::lists;
    if (keyword != "matrix")
      document_.refuse(lines_.number(), "a section of unknown kind {}", excerpt(keyword));
    return Section::matrix;
  }

  void declare_vertices(std::string_view rest) {
    const std::uint64_t count = document_.count(take_word(rest), "the number of vertices", lines_.number());
    builder_.check_size(count, 0, lines_.number());
    builder_.add_numbered(count, 1);
    first_mode_ = parse_count(take_word(rest)).value_or(0);
    if (first_mode_ > count)
      document_.refuse(lines_.number(), "the first mode has more vertices than the network");
    declared_ = true;
    section_ = Section::vertices;
  }

  void read_row(std::string_view rest) {
    if (section_ == Section::title) return document_.note(lines_.number(), "taken for a title");
    if (section_ == Section::other_object) return;
    // Pajek itself writes an empty section of arcs above the edges, so only a row counts.
    if (section_ != Section::vertices) builder_.mark_directed(holds_arcs_);
    if (section_ == Section::matrix) return read_matrix_row(rest);
    if (std::string_view after = rest; section_ != Section::vertices && take_word(after).ends_with(':'))
      rest = after;  // The relation's number.
    const Vertex v = take_vertex(rest);
    if (section_ == Section::vertices) return read_vertex_row(v, rest);
    if (section_ == Section::pairs) return builder_.add_edge(v, take_vertex(rest), lines_.number());
    while (!rest.empty()) builder_.add_edge(v, take_vertex(rest), lines_.number());
  }

  /// A label, then coordinates and a shape, then pairs of attribute and value.
  void read_vertex_row(Vertex v, std::string_view rest) {
    const auto line = [&] { return lines_.number(); };
    ++vertex_rows_;
    if (!rest.empty()) attributes_.set(v, "label", take_text(rest), line);
    while (!rest.empty()) {
      const std::string name = take_text(rest);
      if (name != "label" && attributes_.wants(name) && !rest.empty())
        attributes_.set(v, name, take_text(rest), line);
    }
  }

  /// A two-mode matrix has a row for each vertex of the first mode, and a column for each of the second.
  [[nodiscard]] std::uint64_t matrix_columns() const { return builder_.size() - first_mode_; }
  [[nodiscard]] std::uint64_t matrix_cells() const {
    return (first_mode_ > 0 ? first_mode_ : builder_.size()) * matrix_columns();
  }

  void read_matrix_row(std::string_view rest) {
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest), ++cells_) {
      const auto value = parse_number(word);
      if (!value) document_.refuse(lines_.number(), "entry {} is not a number", excerpt(word));
      if (cells_ == matrix_cells()) document_.refuse(lines_.number(), "an entry past the end of the matrix");
      if (*value == 0) continue;
      builder_.add_edge(static_cast<Vertex>(cells_ / matrix_columns()),
                        static_cast<Vertex>(first_mode_ + cells_ % matrix_columns()), lines_.number());
    }
  }

  void end_matrix() {
    if (section_ == Section::matrix)
      document_.require_all(std::exchange(cells_, 0), matrix_cells(), "matrix entries");
  }

  Vertex take_vertex(std::string_view& rest) const {
    std::string_view word = take_word(rest);
    if (section_ == Section::lists && word.starts_with('-')) word.remove_prefix(1);  // A negative tie.
    const std::uint64_t v = document_.count(word, "a vertex", lines_.number()) - 1;
    if (v >= builder_.size())
      document_.refuse(lines_.number(), "vertex {} is out of range 1 to {}", word, builder_.size());
    return static_cast<Vertex>(v);
  }

  /// A word, or quoted text, which ends at a quote before a space. igraph escapes quotes and backslashes.
  std::string take_text(std::string_view& rest) const {
    rest = trimmed(rest);
    if (!rest.starts_with('"')) return std::string(take_word(rest));
    std::string text;
    for (std::size_t at = 1; at < rest.size(); ++at) {
      if (rest[at] == '"' && (at + 1 == rest.size() || is_blank(rest[at + 1]))) {
        rest.remove_prefix(at + 1);
        return resolve_entities(text);
      }
      if (rest[at] == '\\' && at + 2 < rest.size() && (rest[at + 1] == '"' || rest[at + 1] == '\\')) ++at;
      text += rest[at];
    }
    document_.refuse(lines_.number(), "a quote is never closed");
  }

  const Document& document_;
  GraphBuilder& builder_;
  VertexAttributes attributes_;
  Lines lines_;
  Section section_ = Section::title;
  bool declared_ = false;
  bool holds_arcs_ = false;
  std::uint64_t first_mode_ = 0;
  std::uint64_t vertex_rows_ = 0;
  std::uint64_t cells_ = 0;
};

}  // namespace

bool looks_like_pajek(const Document& document) {
  constexpr int most_title_lines = 5;
  Lines lines(document);
  for (int above = 0; above <= most_title_lines && lines.next_content("%"); ++above) {
    const auto words = words_of(lines.text(), 2);
    const std::string first = lowercase(words[0]);
    if (first == "*vertices" && (above == 0 || (words.size() == 2 && parse_count(words[1])))) return true;
    if (above == 0 && (first == "*network" || (first[0] == '*' && is_other_object(first.substr(1)))))
      return true;
  }
  return false;
}

void read_pajek(const Document& document, GraphBuilder& builder) { PajekReader(document, builder).read(); }

}  // namespace ptolemaic
