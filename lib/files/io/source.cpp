#include "files/io/source.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>

#include "core/support/descriptor.hpp"
#include "core/support/error.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

class DescriptorSource final : public Source {
 public:
  DescriptorSource(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
  ~DescriptorSource() override { close(descriptor_); }

  std::size_t read(std::span<char> buffer) override {
    while (true) {
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno == EISDIR) refuse("{}: is a folder; name a file", name_);
      if (errno == EBADF) refuse("{}: is closed; name a file", name_);
      if (errno != EINTR) fail("{}: cannot read: {}", name_, std::strerror(errno));
    }
  }

 private:
  int descriptor_;
  std::string name_;
};

class HeadedSource final : public Source {
 public:
  HeadedSource(std::string head, std::unique_ptr<Source> rest)
      : head_(std::move(head)), rest_(std::move(rest)) {}

  std::size_t read(std::span<char> buffer) override {
    if (position_ == head_.size()) return rest_ ? rest_->read(buffer) : 0;
    const std::size_t count = head_.copy(buffer.data(), buffer.size(), position_);
    position_ += count;
    return count;
  }

 private:
  std::string head_;
  std::size_t position_ = 0;
  std::unique_ptr<Source> rest_;
};

}  // namespace

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : label_as_line(path);
}

std::unique_ptr<Source> open_file(const std::string& path) {
  const int descriptor = above_standard_streams(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                            : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (descriptor < 0) refuse("{}: cannot open: {}", display_name(path), std::strerror(errno));
  return open_descriptor(descriptor, display_name(path));
}

std::unique_ptr<Source> open_descriptor(int descriptor, std::string name) {
  return std::make_unique<DescriptorSource>(descriptor, std::move(name));
}

std::unique_ptr<Source> open_text(std::string text) { return with_head(std::move(text), nullptr); }

std::unique_ptr<Source> with_head(std::string head, std::unique_ptr<Source> source) {
  return std::make_unique<HeadedSource>(std::move(head), std::move(source));
}

std::string read_head(Source& source, std::size_t count, bool (*undecided)(std::string_view)) {
  std::string head(count, '\0');
  std::size_t size = 0;
  while (size < count && (size == 0 || undecided({head.data(), size}))) {
    const std::size_t got = source.read(std::span(head).subspan(size));
    if (got == 0) break;
    size += got;
  }
  head.resize(size);
  return head;
}

}  // namespace ptolemaic
