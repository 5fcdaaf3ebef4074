// Compiles a loop over vectors, with all that it calls, once for each set of instructions. Which one runs is
// chosen at run time.
//
// A wide vector must not pass between code with AVX2 and code without, since they pass it differently. So all
// that a loop calls must be inlined into it. GCC's `flatten` does that, but Clang's goes only one call deep,
// so the loops' source stands between the two macros below.
#pragma once

#ifdef __clang__
#define PTOLEMAIC_BEGIN_INLINED \
  _Pragma("clang attribute push(__attribute__((always_inline)), apply_to = function)")
#define PTOLEMAIC_END_INLINED _Pragma("clang attribute pop")
#else
#define PTOLEMAIC_BEGIN_INLINED
#define PTOLEMAIC_END_INLINED
#endif

namespace ptolemaic {

template <auto Loop>
struct Portable {
  template <typename... Arguments>
  [[gnu::flatten]] static auto run(Arguments... arguments) {
    return Loop(arguments...);
  }
};

#ifdef __x86_64__
template <auto Loop>
struct Avx2 {
  template <typename... Arguments>
  [[gnu::flatten, gnu::target("avx2")]] static auto run(Arguments... arguments) {
    return Loop(arguments...);
  }
};
#endif

}  // namespace ptolemaic
