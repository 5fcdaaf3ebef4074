#include "run/runner/installed.hpp"

#include <set>

#include "core/support/error.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t largest_pipeline = 1U << 20U;

fs::path pipelines_folder() { return (tools_folder() / PTOLEMAIC_PIPELINES_FROM_TOOLS).lexically_normal(); }

std::set<std::string> pipeline_names() {
  std::set<std::string> names;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(pipelines_folder(), error)) {
    if (entry.path().extension() == ".yaml") names.insert(entry.path().stem());
  }
  return names;
}

}  // namespace

fs::path tools_folder() { return fs::read_symlink("/proc/self/exe").parent_path(); }

Pipeline load_pipeline(const std::string& name_or_path, const Notes& notes) {
  const std::set<std::string> names = pipeline_names();
  const fs::path path =
      names.contains(name_or_path) ? pipelines_folder() / (name_or_path + ".yaml") : fs::path(name_or_path);
  if (std::error_code error; !fs::exists(path, error)) {
    refuse("--pipeline: {} is neither a file nor one of {}", excerpt(name_or_path),
           joined({names.begin(), names.end()}, ", "));
  }
  Pipeline pipeline =
      parse_pipeline(Input(path, {.bytes = largest_pipeline}, notes).take_text(), display_name(path));
  pipeline.folder = path.parent_path();
  return pipeline;
}

std::string list_pipelines() {
  std::string text;
  for (const std::string& name : pipeline_names()) {
    text +=
        fmt::format("{:<9}{}\n", name, load_pipeline(name, [](const std::string& /*note*/) {}).description);
  }
  return text;
}

}  // namespace ptolemaic
