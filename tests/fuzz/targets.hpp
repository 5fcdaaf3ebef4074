// What the fuzzers run, and the unit tests run again on the cases that they found.
#pragma once

#include <string>

namespace ptolemaic {

/// Feeds `bytes` to one parser. `target` is a format's name, "detect", "weights", "artifact" or "pipeline".
/// A refusal is fine; anything else that goes wrong throws or aborts.
void fuzz_one(const std::string& target, const std::string& bytes);

}  // namespace ptolemaic
