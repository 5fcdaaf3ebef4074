#pragma once

#include <string_view>

namespace ptolemaic {

extern const std::string_view project_version;

}  // namespace ptolemaic
