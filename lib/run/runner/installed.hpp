// What lies beside the running executable: the other tools, and the pipeline files.
#pragma once

#include "files/io/input.hpp"
#include "run/pipeline/pipeline.hpp"

namespace ptolemaic {

/// A pipeline file, or one of the installed pipelines by name.
Pipeline load_pipeline(const std::string& name_or_path, const Notes& notes);

/// The installed pipelines, a line each.
std::string list_pipelines();

/// The folder of the running executable, where its sibling tools are.
std::filesystem::path tools_folder();

}  // namespace ptolemaic
