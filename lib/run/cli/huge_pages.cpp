// On a large graph, faults on small pages take almost half of a stage's time. The tools therefore ask for
// huge pages under each large allocation. A library must not choose that for its host, so this is the tools'
// alone.
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#ifndef PTOLEMAIC_SANITIZE

namespace {

/// Freed blocks are used again, instead of going back to the system and being faulted in anew. Those of 32 MB
/// or more do go back, since the holes that they leave would be a large part of the memory.
[[gnu::constructor]] void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, INT32_MAX);
}

}  // namespace

void* operator new(std::size_t size) {
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  void* const block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= huge_page) {
    const std::size_t into_page =
        reinterpret_cast<std::uintptr_t>(block) % static_cast<std::size_t>(getpagesize());
    madvise(static_cast<char*>(block) - into_page, size + into_page, MADV_HUGEPAGE);
  }
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
