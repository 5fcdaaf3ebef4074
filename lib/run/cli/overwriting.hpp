#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ptolemaic {

/// Refuses an `output`, which `flag` named, that is one of the `inputs` under any name. Artifacts may replace
/// artifacts, since those keep the graph. An input "-" is standard input, and an empty one is none.
void refuse_overwriting(std::string_view flag, const std::string& output,
                        const std::vector<std::string>& inputs, bool writes_artifacts);

}  // namespace ptolemaic
