#include "core/support/version.hpp"

namespace ptolemaic {

const std::string_view project_version = PTOLEMAIC_VERSION;

}  // namespace ptolemaic
