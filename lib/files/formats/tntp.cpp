// TNTP, the format of transport networks: lines such as "<NUMBER OF LINKS> 76", then a row for each one-way
// link.
#include "files/formats/readers.hpp"

namespace ptolemaic {

bool looks_like_tntp(const Document& document) {
  Lines lines(document);
  return lines.next_content("~") && lines.text().starts_with("<NUMBER OF ");
}

void read_tntp(const Document& document, GraphBuilder& builder) {
  std::optional<std::uint64_t> links;
  std::uint64_t nodes = 0;
  Lines lines(document);
  while (lines.next_content("~") && !lines.text().starts_with("<END OF METADATA>")) {
    const std::size_t end = lines.text().find('>') + 1;
    const auto value = [&] {
      return document.count(trimmed(lines.text().substr(end)), "a count", lines.number());
    };
    if (lines.text().starts_with("<NUMBER OF LINKS>")) links = value();
    if (lines.text().starts_with("<NUMBER OF NODES>")) nodes = value();
  }
  if (!links)
    document.refuse(0, "declares no links, so it is no TNTP network; the file of links ends in _net.tntp");
  builder.check_size(nodes, *links, 0);
  builder.mark_directed();
  while (lines.next_content("~")) {
    std::string_view rest = lines.text();
    const auto take_end = [&] {
      std::string_view word = take_word(rest);
      if (word.ends_with(';')) word.remove_suffix(1);
      return builder.vertex(std::to_string(document.count(word, "a node", lines.number())), lines.number());
    };
    const Vertex source = take_end();
    builder.add_edge(source, take_end(), lines.number());
  }
  document.require_all(builder.edges_given(), *links, "links");
  for (std::uint64_t number = 1; builder.size() < nodes; ++number) builder.vertex(std::to_string(number), 0);
}

}  // namespace ptolemaic
