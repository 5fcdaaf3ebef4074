// DIMACS, with "e" or "a" lines and "n" weights, and PACE .gr, whose edges have no letter.
#include "files/formats/readers.hpp"
#include "files/io/digits.hpp"

namespace ptolemaic {
namespace {

constexpr std::string_view comment_marks = "cC#%";

class DimacsReader {
 public:
  DimacsReader(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder), lines_(document) {}

  void read() {
    read_problem_line();
    edges_.reserve(std::min<std::size_t>(declared_edges_, document_.text.size() / 4));
    while (lines_.next()) {
      if (read_plain_edge(lines_.text())) continue;
      const std::string_view line = trimmed(lines_.text());
      if (!line.empty() && comment_marks.find(line.front()) == std::string_view::npos) read_line(line);
    }
    if (zero_line_ != 0 && last_line_ != 0) {
      document_.refuse(std::max(zero_line_, last_line_),
                       "both vertex 0 and vertex {} appear, so one is out of range", vertices_);
    }
    document_.require_all(edges_.size(), declared_edges_, "edges");
    if (edges_.size() > declared_edges_ && edges_.size() != 2 * declared_edges_) {
      document_.note(0, "declares {} edges but holds {}; all are read", declared_edges_, edges_.size());
    }
    if (edges_.size() == 2 * declared_edges_) builder_.mark_mirrored();
    const Vertex first = zero_line_ != 0 ? 0 : 1;
    if (first == 0)
      document_.note(zero_line_, "vertex 0 appears, so the vertices are taken to be numbered from 0");
    builder_.add_numbered(vertices_, first);
    for (const auto& [v, weight, line] : weights_) builder_.set_weight(v - first, weight, line);
    for (Edge& edge : edges_) edge = {edge.first - first, edge.second - first};
    builder_.set_edges(std::move(edges_));
  }

 private:
  void read_problem_line() {
    const auto words =
        lines_.next_content(comment_marks) ? words_of(lines_.text(), 5) : std::vector<std::string_view>();
    if (words.size() < 3 || !equal_ignoring_case(words[0], "p")) {
      document_.refuse(lines_.number(), "expected the line \"p edge VERTICES EDGES\"");
    }
    const std::size_t first_count = words.size() == 3 && parse_count(words[1]) ? 1 : 2;
    problem_ = lowercase(words[1]);
    if (problem_ == "cnf" || problem_ == "wcnf")
      document_.refuse(lines_.number(), "this is a formula, not a graph");
    if (problem_ == "hs" || problem_ == "htd" || problem_ == "hgr" || problem_ == "sc")
      document_.refuse(lines_.number(),
                       "this is a hypergraph, with a set in each row; only edges with two ends can be read");
    vertices_ = document_.count(words[first_count], "the number of vertices", lines_.number());
    declared_edges_ = document_.count(first_count + 1 < words.size() ? words[first_count + 1] : "",
                                      "the number of edges", lines_.number());
    builder_.check_size(vertices_, declared_edges_, lines_.number());
  }

  /// "e 1 2" or "1 2", with no vertex at an end of the range. That is nearly every line, and quickly read.
  bool read_plain_edge(std::string_view line) {
    const char* at = line.data() + (line.starts_with("e ") ? 2 : 0);
    const char* const end = line.data() + line.size();
    const auto take = [&](Vertex& v) {
      return take_digits(at, document_.text.data() + document_.text.size(), v) && v > 0 && v < vertices_;
    };
    Edge edge;
    if (!take(edge.first) || at == end || *at++ != ' ' || !take(edge.second) || at != end) return false;
    builder_.mark_directed(false);
    edges_.push_back(edge);
    return true;
  }

  void read_line(std::string_view rest) {
    const std::string_view kind = is_digit(rest.front()) ? "e" : take_word(rest);
    const auto is = [&](char letter) { return kind.size() == 1 && (kind[0] | ' ') == letter; };
    if (is('e') || is('a')) {
      builder_.mark_directed(is('a'));
      const Vertex u = take_vertex(rest);
      edges_.emplace_back(u, take_vertex(rest));
    } else if (is('n') || is('v')) {
      // In flow problems these lines name terminals and supplies, and "v" with two numbers gives a position.
      if (problem_ == "max" || problem_ == "min" || problem_ == "asn" ||
          (is('v') && words_of(rest, 3).size() == 3))
        return;
      const Vertex v = take_vertex(rest);
      weights_.emplace_back(v, document_.weight(take_word(rest), lines_.number()), lines_.number());
    } else if (is('p')) {
      document_.refuse(lines_.number(), "a second \"p\" line; a file holds one graph");
    } else if (!is('d') && !is('x')) {
      document_.refuse(lines_.number(), "a line of unknown kind {}; expected e, a, n or c", excerpt(kind));
    }
  }

  Vertex take_vertex(std::string_view& rest) {
    const std::string_view word = take_word(rest);
    const std::uint64_t number = document_.count(word, "a vertex", lines_.number());
    if (number > vertices_ || vertices_ == 0) {
      document_.refuse(lines_.number(), "vertex {} is out of range; the \"p\" line declares {}", word,
                       vertices_);
    }
    if (number == 0 && zero_line_ == 0) zero_line_ = lines_.number();
    if (number == vertices_ && last_line_ == 0) last_line_ = lines_.number();
    return static_cast<Vertex>(number);
  }

  const Document& document_;
  GraphBuilder& builder_;
  Lines lines_;
  std::string problem_;
  std::uint64_t vertices_ = 0;
  std::uint64_t declared_edges_ = 0;
  std::size_t zero_line_ = 0;
  std::size_t last_line_ = 0;
  std::vector<Edge> edges_;
  std::vector<std::tuple<Vertex, double, std::size_t>> weights_;
};

}  // namespace

bool looks_like_dimacs(const Document& document) {
  Lines lines(document);
  if (!lines.next_content(comment_marks)) return false;
  const auto words = words_of(lines.text(), 5);
  if (!equal_ignoring_case(words[0], "p") || words.size() < 3 || !parse_number(words[2])) return false;
  if (words.size() > 3 && parse_number(words[3]) && !parse_number(words[1])) return true;
  // "p edge 5" could be an edge with a weight, unless "e" lines follow.
  return lines.next_content(comment_marks) && lines.text().starts_with("e ") &&
         words_of(lines.text(), 4).size() == 3 && (words[1].starts_with("edge") || parse_count(words[1]));
}

void read_dimacs(const Document& document, GraphBuilder& builder) { DimacsReader(document, builder).read(); }

}  // namespace ptolemaic
