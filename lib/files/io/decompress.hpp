#pragma once

#include "files/io/limits.hpp"
#include "files/io/source.hpp"

namespace ptolemaic {

/// Decompresses gzip, xz, bzip2 and zstd, known by their first bytes, and passes anything else through.
/// Data that is damaged or cut short is refused, and so are a few binary formats, by name.
std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source, const std::string& name,
                                     const Limits& limits);

}  // namespace ptolemaic
