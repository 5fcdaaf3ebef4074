#pragma once

#include <string>
#include <string_view>

namespace ptolemaic {

/// Resolves "&#233;", "&#xe9;" and the five XML names, with which GML and Pajek writers escape text.
/// Any other ampersand stays.
std::string resolve_entities(std::string_view text);

}  // namespace ptolemaic
