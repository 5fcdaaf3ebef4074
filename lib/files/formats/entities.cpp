#include "files/formats/entities.hpp"

#include <array>
#include <charconv>
#include <cstdint>

#include "files/io/encoding.hpp"

namespace ptolemaic {
namespace {

/// The character that `name` stands for, or 0.
char32_t character_of(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> named{
      {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
  for (const auto& [known, character] : named) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) return 0;
  const bool hexadecimal = name.starts_with("#x") || name.starts_with("#X");
  name.remove_prefix(hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end =
      std::from_chars(name.data(), name.data() + name.size(), code, hexadecimal ? 16 : 10).ptr;
  const bool is_character = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
  return end == name.data() + name.size() && is_character ? code : 0;
}

}  // namespace

std::string resolve_entities(std::string_view text) {
  constexpr std::size_t longest = 12;
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end = text[at] == '&' ? text.substr(at, longest).find(';') : std::string_view::npos;
    const char32_t character = end == std::string_view::npos ? 0 : character_of(text.substr(at + 1, end - 1));
    if (character == 0) {
      result += text[at];
    } else {
      append_utf8(character, result);
      at += end;
    }
  }
  return result;
}

}  // namespace ptolemaic
