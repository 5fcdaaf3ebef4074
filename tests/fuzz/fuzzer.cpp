// One libFuzzer executable; FUZZ_TARGET in the environment chooses the parser.
#include <cstdint>
#include <cstdlib>

#include "targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("FUZZ_TARGET");
  ptolemaic::fuzz_one(target == nullptr ? "detect" : target, std::string(data, data + size));
  return 0;
}
