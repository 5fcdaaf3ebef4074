#include "files/formats/chains.hpp"

#include <algorithm>

#include "files/tables/sample.hpp"

namespace ptolemaic {
namespace {

using Tie = PrintedValue::Tie;

/// A label of a line such as "a -> b, b -> c", and the sign before it.
struct ChainLink {
  Tie tie;
  std::string_view label;
};

std::vector<ChainLink> chains_in(std::string_view line) {
  std::vector<ChainLink> links;
  Tie tie = Tie::none;
  bool is_quoted = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= line.size(); ++at) {
    is_quoted = at < line.size() && is_quoted != (line[at] == '"');
    if (is_quoted) continue;
    const auto sign = edge_sign_at(line.substr(at));
    if (!sign && at < line.size() && line[at] != ',' && line[at] != ';') continue;
    const std::string_view label = trimmed(line.substr(start, at - start));
    if (!label.empty() || tie != Tie::none || sign) links.push_back({.tie = tie, .label = label});
    tie = sign ? sign->first : Tie::none;
    at += sign ? sign->second - 1 : 0;
    start = at + 1;
  }
  return links;
}

/// Why the line is no list of chains, or nothing. "a -> b, c" could mean two edges or one.
std::string_view chain_fault(std::span<const ChainLink> links) {
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (links[i].label.empty()) return "an arrow lacks one of its ends";
    if (links.size() > 1 && links[i].tie == Tie::none &&
        (i + 1 == links.size() || links[i + 1].tie == Tie::none))
      return "a label stands without an arrow; write each edge with one, and quote a label that holds a "
             "comma";
  }
  return {};
}

}  // namespace

void add_tied(GraphBuilder& builder, Vertex before, Tie tie, Vertex after) {
  builder.mark_directed(tie != Tie::line);
  tie == Tie::back_arrow ? builder.add_edge(after, before, 0) : builder.add_edge(before, after, 0);
}

std::size_t count_chained_labels(std::string_view line) { return chains_in(line).size(); }

void read_chains(const Document& document, GraphBuilder& builder) {
  for (Lines lines(document); lines.next_content("#");) {
    const std::vector<ChainLink> links = chains_in(lines.text());
    if (const std::string_view fault = chain_fault(links); !fault.empty())
      document.refuse(lines.number(), "{}", fault);
    Vertex before = none;
    for (const auto& [tie, label] : links) {
      const bool is_string =
          label.size() > 1 && (label[0] == '"' || label[0] == '\'') && label.back() == label[0];
      const Vertex v = builder.vertex(is_string ? unquoted(label) : std::string(label), lines.number());
      if (tie != Tie::none) add_tied(builder, before, tie, v);
      before = v;
    }
  }
}

/// Rows such as "a -> b 0.5" are left to the edge list, which can skip the weights.
bool looks_like_chains(const Document& document) {
  std::size_t with_signs = 0;
  std::size_t rows = 0;
  bool is_table = true;
  for (Lines lines(document); rows < sample_rows && lines.next_content("#"); ++rows) {
    const std::vector<ChainLink> links = chains_in(lines.text());
    const auto words = words_of(lines.text(), 3);
    const bool is_spaced = words.size() == 3 && is_relation_word(words[1]);
    const bool has_sign_apart = std::ranges::any_of(words_of(lines.text(), 20), [](std::string_view word) {
      return edge_sign_at(word) && edge_sign_at(word)->second == word.size();
    });
    // Without spaces around it, a sign may be part of a label, as in "a--b c".
    const auto has_blank = [](const ChainLink& link) { return std::ranges::any_of(link.label, is_blank); };
    const bool may_be_labels =
        !has_sign_apart && (std::ranges::any_of(links, has_blank) ||
                            (links.size() > 2 && lines.text().find("--") != std::string_view::npos));
    if (!chain_fault(links).empty() || may_be_labels) return false;
    with_signs += links.size() > 1 ? 1 : 0;
    is_table = is_table && (links.size() == 1 || (links.size() == 2 && is_spaced));
  }
  return !is_table && 2 * with_signs > rows;
}

}  // namespace ptolemaic
