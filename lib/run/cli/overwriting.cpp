#include "run/cli/overwriting.hpp"

#include <sys/stat.h>

#include "core/support/text.hpp"
#include "files/io/input.hpp"

namespace ptolemaic {
namespace {

bool holds_artifacts(const std::string& path) {
  Input input(path, {}, [](const std::string& /*note*/) {});
  constexpr std::size_t enough = 256;
  while (input.pending().size() < enough && input.fetch()) {
  }
  const std::string_view text = trimmed(input.pending());
  const bool is_archive = input.name() != display_name(path);
  return !is_archive && text.starts_with('{') && trimmed(text.substr(1)).starts_with("\"artifact\"");
}

}  // namespace

void refuse_overwriting(std::string_view flag, const std::string& output,
                        const std::vector<std::string>& inputs, bool writes_artifacts) {
  struct stat target {};
  if (output == "-" || stat(output.c_str(), &target) != 0 || !S_ISREG(target.st_mode)) return;
  for (const std::string& input : inputs) {
    struct stat source {};
    if (stat(input == "-" ? "/dev/stdin" : input.c_str(), &source) != 0 || source.st_dev != target.st_dev ||
        source.st_ino != target.st_ino)
      continue;
    if (!writes_artifacts || !holds_artifacts(output))
      refuse("{}: {} is also an input, which would be lost; name another file", flag, excerpt(output));
  }
}

}  // namespace ptolemaic
