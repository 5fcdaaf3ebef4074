#include "files/io/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>

#include "core/support/budget.hpp"
#include "core/support/descriptor.hpp"
#include "core/support/error.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t buffer_size = std::size_t{1} << 16U;
constexpr mode_t everyone_reads_and_writes = 0666;

[[noreturn]] void cannot_write(const std::string& name) {
  fail("{}: cannot write: {}", name, std::strerror(errno));
}

std::string sibling_of(const std::string& target) {
  return std::filesystem::path(target).replace_filename(fmt::format(".ptolemaic-{}-{}", getpid(), now()));
}

/// Where a file of this name is, or would be made. The last link may lead to nothing yet.
std::filesystem::path through_links(const std::string& name, std::error_code& error) {
  namespace fs = std::filesystem;
  constexpr int most_links = 40;
  fs::path path = fs::absolute(name, error);
  std::error_code missing;
  for (int link = 0; link < most_links && !error && fs::is_symlink(path, missing); ++link)
    path = path.parent_path() / fs::read_symlink(path, error);
  return error ? path : fs::weakly_canonical(path, error);
}

}  // namespace

bool is_same_output(const std::string& one, const std::string& other) {
  if (one == "-" || other == "-") return one == other;
  std::error_code error;
  const std::filesystem::path file = through_links(one, error);
  return !error && !std::filesystem::is_other(file, error) && file == through_links(other, error);
}

bool widen_pipe(int descriptor) {
  const int capacity = fcntl(descriptor, F_GETPIPE_SZ);
  if (capacity > 0 && capacity < pipe_capacity) fcntl(descriptor, F_SETPIPE_SZ, pipe_capacity);
  return capacity > 0;
}

void write_fully(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno == EPIPE) throw ReaderGone();
    if (count < 0 && errno != EINTR) cannot_write(name);
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

Output::Output(const std::string& path) : name_(label_as_line(path)) {
  struct stat existing {};
  if (path == "-" || path == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  } else if (stat(path.c_str(), &existing) == 0 && !S_ISREG(existing.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    open_replacement(path);
    if (descriptor_ >= 0 && existing.st_mode != 0) fchmod(descriptor_, existing.st_mode & ACCESSPERMS);
  }
  descriptor_ = above_standard_streams(descriptor_);
  if (descriptor_ >= 0) {
    is_pipe_ = widen_pipe(descriptor_);
    return;
  }
  if (errno == ENOSPC || errno == EDQUOT) cannot_write(name_);
  refuse("{}: cannot create: {}", name_, std::strerror(errno));
}

void Output::open_replacement(const std::string& path) {
  std::error_code error;
  target_ = through_links(path, error);
  errno = error.value();
  if (error || (access(target_.c_str(), W_OK) != 0 && errno != ENOENT)) return;
  const std::string folder = std::filesystem::path(target_).parent_path();
  if (access("/proc/self/fd", F_OK) == 0)
    descriptor_ = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, everyone_reads_and_writes);
  if (descriptor_ >= 0) return;
  temporary_ = sibling_of(target_);
  descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, everyone_reads_and_writes);
}

Output::~Output() {
  close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void Output::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > buffer_size) flush();
  if (bytes.size() > buffer_size) {
    write_fully(descriptor_, bytes, name_);
  } else {
    buffer_ += bytes;
  }
}

void Output::flush() {
  write_fully(descriptor_, buffer_, name_);
  buffer_.clear();
}

void Output::commit() {
  flush();
  if (target_.empty()) return;
  if (fsync(descriptor_) != 0 && errno != EINVAL) cannot_write(name_);
  if (temporary_.empty()) {
    temporary_ = sibling_of(target_);
    const std::string unnamed = fmt::format("/proc/self/fd/{}", descriptor_);
    if (linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
      cannot_write(name_);
  }
  if (rename(temporary_.c_str(), target_.c_str()) != 0) cannot_write(name_);
  temporary_.clear();
}

void write_file(const std::string& path, std::string_view bytes) {
  Output output(path);
  output.write(bytes);
  output.commit();
}

}  // namespace ptolemaic
