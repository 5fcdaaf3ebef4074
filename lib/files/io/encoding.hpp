#pragma once

#include "files/io/source.hpp"

namespace ptolemaic {

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Without a mark, zero bytes give them
/// away.
std::unique_ptr<Source> as_utf8(std::unique_ptr<Source> source, const std::string& name);

/// The offset of the first byte that is not UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);
std::string from_windows_1252(std::string_view text);
void append_utf8(char32_t code, std::string& text);

}  // namespace ptolemaic
