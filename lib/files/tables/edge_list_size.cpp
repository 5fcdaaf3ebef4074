#include "files/tables/edge_list_size.hpp"

#include <algorithm>
#include <unordered_set>

namespace ptolemaic {
namespace {

using Choice = ReadOptions::Choice;
using Numbers = std::vector<std::uint64_t>;

/// The cells as whole numbers; nothing unless all are.
Numbers numbers_of(const std::vector<std::string_view>& cells) {
  Numbers numbers;
  for (const std::string_view cell : cells) {
    const auto number = parse_count(cell);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

struct Survey {
  std::uint64_t rows = 0;
  std::size_t widest = 0;
  bool numbered = true;
  std::uint64_t lowest = UINT64_MAX;
  std::uint64_t highest = 0;

  /// Whether the labels are among `count` numbers from 0 or 1.
  [[nodiscard]] bool within(std::uint64_t count) const {
    return numbered && (rows == 0 || highest < count || (highest == count && lowest > 0));
  }
};

Survey survey(Table table, const EdgeColumns& columns) {
  Survey found;
  for (; table.next(); ++found.rows) {
    found.widest = std::max(found.widest, table.cells().size());
    for (const std::size_t end : columns.ends) {
      const std::string_view label = table.cell(end);
      if (label.empty()) continue;
      const auto number = parse_count(label);
      found.numbered = found.numbered && number && (label[0] != '0' || label.size() == 1);
      found.lowest = std::min(found.lowest, number.value_or(0));
      found.highest = std::max(found.highest, number.value_or(0));
    }
  }
  return found;
}

std::size_t count_labels(Table table, const EdgeColumns& columns) {
  std::unordered_set<std::string> labels;
  while (table.next()) {
    for (const std::size_t end : columns.ends) labels.emplace(table.cell(end));
  }
  return labels.size() - labels.count("");
}

struct Size {
  std::optional<std::uint64_t> vertices;
  std::optional<std::uint64_t> edges;
};

Size size_in_comments(const Document& document, Declaration& declaration) {
  Size size;
  bool konect = false;
  for (Lines lines(document);
       lines.next_content("") && (lines.text().starts_with('#') || lines.text().starts_with('%'));) {
    const auto words = words_of(lines.text().substr(1), 5);
    if (words.empty()) continue;
    if (words.size() == 4 && words[0] == "Nodes:" && words[2] == "Edges:")
      size = {parse_count(words[1]), parse_count(words[3])};
    if (const Numbers numbers = numbers_of(words); konect && numbers.size() == 3)
      size = {numbers[1], numbers[0]};
    konect = lines.text().starts_with('%') && (words[0] == "sym" || words[0] == "asym" || words[0] == "bip");
    if (konect || words[0] == "Directed" || words[0] == "Undirected")
      declaration.directed = words[0] == "asym" || words[0] == "Directed";
    declaration.bipartite = declaration.bipartite || (konect && words[0] == "bip");
  }
  return size;
}

/// "n m", "n n m" or "m n n"; a lone number counts either.
Size size_in_row(const Numbers& numbers, const Survey& rest) {
  if (numbers.size() == 1)
    return numbers[0] == rest.rows && !rest.within(numbers[0]) ? Size{{}, numbers[0]} : Size{numbers[0], {}};
  if (numbers.size() == 3 && numbers[0] == numbers[1]) return {numbers[0], numbers[2]};
  if (numbers.size() == 3 && numbers[1] == numbers[2]) return {numbers[1], numbers[0]};
  return {numbers[0], numbers[1]};
}

/// Whether a first row that could be an edge is better read as this size.
bool is_plausible(const Size& size, const Numbers& numbers, const Survey& rest,
                  const std::function<std::size_t()>& labels) {
  constexpr std::uint64_t too_many_for_chance = 30;
  if (rest.rows == 0) return false;
  if (!size.vertices) return true;
  const std::uint64_t vertices = *size.vertices;
  if (!size.edges)
    return rest.within(vertices) ? vertices == rest.rows || vertices <= 2 * rest.highest + 2
                                 : labels() == vertices;
  const bool square = numbers.size() == 3 && (numbers[0] == numbers[1] || numbers[1] == numbers[2]);
  if (square && rest.widest == 2 && rest.within(vertices)) return true;
  if (numbers.size() == 3 && !square) return false;
  if (*size.edges == rest.rows && rest.widest > numbers.size()) return labels() <= vertices;
  if (*size.edges == rest.rows || 2 * *size.edges == rest.rows) {
    if (rest.within(vertices)) return *size.edges == rest.rows || labels() == vertices;
    return (!rest.numbered || rest.rows >= too_many_for_chance) && labels() == vertices;
  }
  // As an edge it would have an end far outside the range of all the others: the list is cut short.
  return *size.edges > rest.rows && *size.edges > vertices + 1 && rest.within(vertices) &&
         vertices <= 4 * rest.highest;
}

}  // namespace

Declaration find_declaration(const Document& document, const EdgeColumns& columns) {
  Declaration declaration;
  Size size = size_in_comments(document, declaration);
  const Choice choice = document.options.size_line;
  if (choice == Choice::no) return declaration;

  Table table = columns.table.body(document);
  const Table from_first = table;
  if (!table.next()) {
    document.require_all(0, size.edges.value_or(0), "edges");
    return declaration;
  }
  Numbers numbers = numbers_of(table.cells().size() == 1 ? words_of(table.cell(0), 4) : table.cells());
  if (numbers.size() > 3 ||
      (choice == Choice::detect && columns.table.rows_above > 0 && columns.table.has_header()))
    numbers.clear();
  if (numbers.empty() && choice == Choice::yes)
    document.refuse(table.line(), "expected a size line, \"VERTICES EDGES\"");
  if (numbers.empty() && !size.edges) return declaration;

  Survey rest = survey(table, columns);
  // Each count may have a line of its own.
  if (Table second = table;
      numbers.size() == 1 && second.next() && numbers_of(second.cells()) == Numbers{rest.rows - 1}) {
    if (const Survey edges = survey(second, columns); edges.within(numbers[0]) && edges.widest > 1) {
      size = {numbers[0], edges.rows};
      rest = edges;
      declaration.size_rows = 2;
    }
  }
  if (!numbers.empty() && declaration.size_rows == 0) {
    const Size in_row = size_in_row(numbers, rest);
    const bool apart =
        table.cells().size() < numbers.size();  // Spaces, where the edges have another delimiter.
    const auto labels = [&] { return count_labels(table, columns); };
    if (choice == Choice::yes || apart ||
        (size.edges != rest.rows + 1 && is_plausible(in_row, numbers, rest, labels))) {
      size = in_row;
      declaration.size_rows = 1;
    }
  }
  if (declaration.size_rows == 0 && size.edges) rest = survey(from_first, columns);
  if (size.edges > rest.rows) {
    document.refuse(
        declaration.size_rows > 0 ? table.line() : 0,
        "declares {} edges but holds {}; the file seems cut short. If it is whole, pass --size-line no",
        size.edges.value_or(0), rest.rows);
  }
  if (declaration.size_rows > 0 && choice == Choice::detect)
    document.note(table.line(), "taken for a size line; if it is data, pass --size-line no");
  if (declaration.bipartite) return declaration;
  declaration.vertices = size.vertices;
  if (size.vertices && rest.within(*size.vertices)) declaration.first_number = rest.lowest == 0 ? 0 : 1;
  return declaration;
}

}  // namespace ptolemaic
