// McKay's graph6, sparse6 and digraph6: one graph a line, six bits a character.
#include <bit>

#include "files/formats/readers.hpp"

namespace ptolemaic {
namespace {

constexpr char zero = '?';
constexpr char all_ones = '~';
constexpr std::uint64_t bits_per_character = 6;

class Bits {
 public:
  explicit Bits(std::string_view text) : text_(text) {}

  [[nodiscard]] std::uint64_t left() const { return bits_per_character * text_.size() - position_; }
  std::uint64_t take(std::uint64_t count) {
    std::uint64_t value = 0;
    for (; count > 0; --count, ++position_) {
      const auto character = static_cast<std::uint64_t>(text_[position_ / bits_per_character] - zero);
      value = value << 1U | (character >> (bits_per_character - 1 - position_ % bits_per_character) & 1U);
    }
    return value;
  }

 private:
  std::string_view text_;
  std::uint64_t position_ = 0;
};

struct Line {
  char kind = 0;  ///< ':' for sparse6, '&' for digraph6.
  std::string_view data;
  std::optional<std::uint64_t> vertices;

  /// For the two dense kinds.
  [[nodiscard]] std::uint64_t characters_needed() const {
    const std::uint64_t n = std::min<std::uint64_t>(vertices.value_or(0), UINT32_MAX / 2);
    return ((kind == '&' ? n * n : n * (n - 1) / 2) + bits_per_character - 1) / bits_per_character;
  }
};

Line split(std::string_view text) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (text.starts_with(header)) text.remove_prefix(header.size());
  }
  Line line;
  if (text.starts_with(':') || text.starts_with('&')) line.kind = text.front();
  line.data = text.substr(line.kind == 0 ? 0 : 1);
  return line;
}

void take_size(Line& line) {
  std::size_t marks = 0;
  while (marks < 2 && marks < line.data.size() && line.data[marks] == all_ones) ++marks;
  const std::size_t digits = marks == 0 ? 1 : 3 * marks;
  if (line.data.size() < marks + digits) return;
  line.vertices = Bits(line.data.substr(marks)).take(bits_per_character * digits);
  line.data.remove_prefix(marks + digits);
}

void read_sparse(Bits bits, std::uint64_t vertices, GraphBuilder& builder) {
  const std::uint64_t width = vertices < 2 ? 1 : std::bit_width(vertices - 1);
  for (std::uint64_t v = 0; bits.left() > width;) {
    v += bits.take(1);
    const std::uint64_t u = bits.take(width);
    if (u >= vertices || v >= vertices) break;  // The padding.
    if (u > v) {
      v = u;
    } else {
      builder.add_edge(static_cast<Vertex>(u), static_cast<Vertex>(v), 0);
    }
  }
}

}  // namespace

bool in_graph6_alphabet(std::string_view line) {
  return !line.empty() &&
         std::ranges::all_of(split(line).data, [](char c) { return c >= zero && c <= all_ones; });
}

bool is_whole_graph6(std::string_view text) {
  if (!in_graph6_alphabet(text)) return false;
  Line line = split(text);
  take_size(line);
  return line.vertices && (line.kind == ':' || line.data.size() == line.characters_needed());
}

void read_graph6(const Document& document, GraphBuilder& builder) {
  if (document.text.starts_with(';'))
    document.refuse(0, "incremental sparse6 is not read; convert it with nauty's copyg");
  if (!in_graph6_alphabet(document.text))
    document.refuse(0, "{} is not graph6, which uses only the characters ? to ~", excerpt(document.text));
  Line line = split(document.text);
  take_size(line);
  if (!line.vertices) document.refuse(0, "the graph6 line ends inside its number of vertices");
  const std::uint64_t vertices = *line.vertices;
  builder.check_size(vertices, 0, 0);
  Bits bits(line.data);
  if (line.kind == ':') {
    read_sparse(bits, vertices, builder);
  } else if (line.data.size() != line.characters_needed()) {
    document.refuse(0, "in graph6, {} vertices need {} characters of data, but there are {}", vertices,
                    line.characters_needed(), line.data.size());
  } else {
    if (line.kind == '&') builder.mark_directed();
    for (Vertex v = 0; v < vertices; ++v) {
      for (Vertex u = 0; u < (line.kind == '&' ? vertices : v); ++u) {
        if (bits.take(1) != 0) builder.add_edge(v, u, 0);
      }
    }
  }
  builder.add_numbered(vertices, 0);
}

}  // namespace ptolemaic
