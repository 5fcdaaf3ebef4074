// METIS: a header "vertices edges [fmt [ncon]]", then a row of neighbours for each vertex. PACE 2022 wrote
// directed graphs so, with each arc in the row of its tail alone.
#include <array>

#include "core/support/random.hpp"
#include "files/formats/readers.hpp"

namespace ptolemaic {
namespace {

struct Header {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  bool sizes = false;
  std::uint64_t vertex_weights = 0;
  bool edge_weights = false;
  bool may_be_directed = false;  ///< It ends in a plain 0, as PACE's do.
};

std::optional<Header> header_of(Lines& lines) {
  if (!lines.next_content("%")) return std::nullopt;
  std::vector<std::uint64_t> numbers;
  for (const std::string_view word : words_of(lines.text(), 5)) {
    const auto number = parse_count(word);
    if (!number) return std::nullopt;
    numbers.push_back(*number);
  }
  if (numbers.size() < 2 || numbers.size() > 4) return std::nullopt;
  const bool may_be_directed = numbers.size() == 3 && numbers[2] == 0;
  numbers.resize(4);
  const std::uint64_t format = numbers[2];
  if (format % 10 > 1 || format / 10 % 10 > 1 || format / 100 > 1) return std::nullopt;
  const bool weighted = format / 10 % 10 == 1;
  return Header{numbers[0],        numbers[1],
                format / 100 == 1, weighted ? std::max<std::uint64_t>(1, numbers[3]) : 0,
                format % 10 == 1,  may_be_directed};
}

/// What one pass over the rows finds.
struct Tally {
  std::uint64_t rows = 0;
  std::uint64_t entries = 0;
  std::uint64_t asymmetry = 0;  ///< A digest that is 0 if each edge is listed from both ends.
};

/// The empty rows of the last vertices may have been trimmed away.
bool is_directed(const Header& header, const Tally& tally) {
  return header.may_be_directed && header.edges > 0 && tally.entries == header.edges;
}

/// Passes each vertex's first weight and each entry on, or refuses the row.
template <typename OnWeight, typename OnEntry>
Tally walk_rows(const Document& document, Lines& lines, const Header& header, OnWeight on_weight,
                OnEntry on_entry) {
  Tally tally;
  while (lines.next()) {
    std::string_view rest = trimmed(lines.text());
    const bool has_prefix = header.sizes || header.vertex_weights > 0;
    if (rest.starts_with('%') || (rest.empty() && (has_prefix || tally.rows == header.vertices))) continue;
    if (tally.rows == header.vertices)
      document.refuse(lines.number(), "a row past the {} that the header declares", header.vertices);
    const std::uint64_t u = tally.rows++;
    if (header.sizes) take_word(rest);
    for (std::uint64_t i = 0; i < header.vertex_weights; ++i) {
      const std::string_view word = take_word(rest);
      if (word.empty())
        document.refuse(lines.number(), "the row ends before its {} weights do", header.vertex_weights);
      if (i == 0) on_weight(u, word);
    }
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest), ++tally.entries) {
      const std::uint64_t v = document.count(word, "a neighbour", lines.number()) - 1;
      if (v >= header.vertices)
        document.refuse(lines.number(), "vertex {} is out of range 1 to {}", word, header.vertices);
      if (header.edge_weights && take_word(rest).empty())
        document.refuse(lines.number(), "neighbour {} lacks its edge weight", word);
      tally.asymmetry += scramble(u << 32U | v) - scramble(v << 32U | u);
      on_entry(u, v);
    }
  }
  return tally;
}

bool has_metis_extension(const Document& document) {
  const std::string name = lowercase(document.name);
  return std::ranges::any_of(std::array{".metis", ".graph", ".mgraph"}, [&](const char* extension) {
    return name.find(extension) != std::string::npos;
  });
}

/// Whether the rows differ in length, as those of an edge list do not, and are no more than declared.
bool has_ragged_rows(Lines lines, std::uint64_t declared) {
  std::size_t short_rows = 0;
  std::size_t changes = 0;
  std::size_t rows = 0;
  for (std::size_t previous = 0; rows < 1000 && lines.next_content("%#"); ++rows) {
    const auto words = words_of(lines.text(), 64);
    if (!std::ranges::all_of(words, [](std::string_view word) { return parse_count(word).has_value(); }))
      return false;
    short_rows += words.size() == 1 ? 1 : 0;
    changes += previous != 0 && words.size() != previous && std::max(previous, words.size()) > 3 ? 1 : 0;
    previous = words.size();
  }
  if (rows > declared) return false;
  return 4 * changes > rows || (short_rows > 0 && rows < 1000 && 3 * short_rows > rows);
}

}  // namespace

bool looks_like_metis(const Document& document) {
  Lines lines(document);
  const auto header = header_of(lines);
  if (!header) return false;
  const bool named = has_metis_extension(document);
  // A damaged file is better refused as METIS than read as some other graph.
  if (has_ragged_rows(lines, header->vertices) || document.has_extension(".metis")) {
    if (named || header->edges > 1) return true;
  }
  if (header->vertices == 0) return named && !lines.next_content("%");
  try {
    const auto ignore = [](auto... /*values*/) {};
    const Tally tally = walk_rows(document, lines, *header, ignore, ignore);
    const bool whole = tally.rows == header->vertices || (named && tally.rows + 1 == header->vertices);
    return is_directed(*header, tally) ||
           (whole && tally.asymmetry == 0 && tally.entries == 2 * header->edges);
  } catch (const Refusal&) {
    return false;
  }
}

void read_metis(const Document& document, GraphBuilder& builder) {
  Lines lines(document);
  const auto header = header_of(lines);
  if (!header) document.refuse(lines.number(), "expected the METIS header \"VERTICES EDGES [FMT [NCON]]\"");
  builder.check_size(header->vertices, header->edges, lines.number());
  if (header->vertex_weights > 1)
    document.note(lines.number(), "each vertex has {} weights; the first is used", header->vertex_weights);
  Lines ahead = lines;
  const auto ignore = [](auto... /*values*/) {};
  const bool directed =
      header->may_be_directed && is_directed(*header, walk_rows(document, ahead, *header, ignore, ignore));
  const Tally tally = walk_rows(
      document, lines, *header,
      [&](std::uint64_t v, std::string_view word) {
        builder.set_weight(static_cast<Vertex>(v), document.weight(word, lines.number()), 0);
      },
      [&](std::uint64_t u, std::uint64_t v) {
        if (u <= v || directed)
          builder.add_edge(static_cast<Vertex>(u), static_cast<Vertex>(v), lines.number());
      });
  if (directed) {
    builder.mark_directed();
    return builder.add_numbered(header->vertices, 1);
  }
  // The empty row of a last, isolated vertex may have no line ending to show for it.
  const bool complete = tally.entries == 2 * header->edges && tally.asymmetry == 0;
  const std::uint64_t unseen_row = complete && header->vertex_weights == 0 ? 1 : 0;
  if (tally.rows + unseen_row < header->vertices || tally.entries != 2 * header->edges) {
    document.refuse(
        0,
        "as METIS it declares {} vertices and {} edges, but has {} rows with {} of the {} entries; "
        "it seems cut short, or else needs --format edgelist",
        header->vertices, header->edges, tally.rows, tally.entries, 2 * header->edges);
  }
  if (tally.asymmetry != 0) document.refuse(0, "some edge is listed from only one end; METIS needs both");
  builder.add_numbered(header->vertices, 1);
}

}  // namespace ptolemaic
