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

using Floats4 = float __attribute__((vector_size(16)));
using Floats8 = float __attribute__((vector_size(32)));

PTOLEMAIC_BEGIN_INLINED

// Unlike memcpy, `Unaligned` may alias floats alone, so a store does not make the compiler read every pointer
// again.
template <typename Floats>
Floats load_vector(const float* from) {
  using Unaligned [[gnu::aligned(4)]] = Floats;
  return *reinterpret_cast<const Unaligned*>(from);
}
template <typename Floats>
void store(float* to, Floats stored) {
  using Unaligned [[gnu::aligned(4)]] = Floats;
  *reinterpret_cast<Unaligned*>(to) = stored;
}
template <typename Floats>
Floats smaller(Floats a, Floats b) {
  return a < b ? a : b;
}
template <typename Floats>
Floats larger(Floats a, Floats b) {
  return a > b ? a : b;
}

PTOLEMAIC_END_INLINED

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
