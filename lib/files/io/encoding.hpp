#pragma once

#include "files/io/source.hpp"

namespace ptolemaic {

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Without a mark, zero bytes give them
/// away.
std::unique_ptr<Source> as_utf8(std::unique_ptr<Source> source, const std::string& name);

/// The offset of the first byte that is not UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);
std::string from_windows_1252(std::string_view text);

/// The encoding in the XML declaration that `text` begins with. Empty if there is none, or one of Unicode.
std::string declared_xml_encoding(std::string_view text);

/// Refuses an unknown encoding, and text that is not in it. `name` is for messages.
std::string from_encoding(std::string text, const std::string& encoding, const std::string& name);
void append_utf8(char32_t code, std::string& text);

/// `text` itself if it is UTF-8, and otherwise read as Windows-1252.
inline std::string as_utf8(std::string_view text) {
  return find_invalid_utf8(text) == std::string_view::npos ? std::string(text) : from_windows_1252(text);
}

}  // namespace ptolemaic
