// Prints what the library's `solve` gives, for the tests to set beside the runner's artifact.
// usage: solve-in-memory paper|fast|exact FILE
#include <fmt/ranges.h>

#include <map>

#include "ptolemaic/ptolemaic.hpp"

int main(int argc, char** argv) {
  using ptolemaic::Method;
  const std::map<std::string, Method> methods{
      {"paper", Method::paper}, {"fast", Method::fast}, {"exact", Method::exact}};
  if (argc != 3) return 2;
  const ptolemaic::Result result =
      solve(ptolemaic::read_instance(argv[2]), {.method = methods.at(argv[1]), .seed = 7});
  fmt::print("[[{}],{},{},{}]\n", fmt::join(result.deleted, ","), result.weight, result.lower_bound,
             result.optimal);
  for (const std::string& warning : result.warnings) fmt::print("{}\n", warning);
}
