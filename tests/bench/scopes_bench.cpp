// Times a sweep of the bound by neighbourhoods on each graph, beside the memory's bandwidth.
#include "bandwidth.hpp"
#include "core/weights/working_graph.hpp"
#include "files/artifact/instance_reader.hpp"
#include "solve/presolve/kernel.hpp"
#include "solve/scopes/scope_beliefs.hpp"

namespace ptolemaic {
namespace {

constexpr int sweeps = 10;

void time_sweeps(const ScopeModel& model, const ScopeKernels& kernels, unsigned threads) {
  ScopeBeliefs beliefs(model, threads, kernels);
  for (Vertex v = 0; v < model.size(); ++v) beliefs.set_share(v, 1);
  beliefs.set_temperature(0.02);
  const double started = now();
  for (int sweep = 0; sweep < sweeps; ++sweep) beliefs.sweep();
  const double seconds = (now() - started) / sweeps;

  // A table is read twice for its own costs, and twice for each link.
  double blocks = 0;
  for (Vertex v = 0; v < model.size(); ++v)
    blocks += 2 * static_cast<double>(model.allowed[v].size() * (1 + model.links_at[v].size()));
  fmt::print("    {:8} x{}  {:.1f} ms a sweep, {:.1f} GB/s\n", kernels.name, threads, 1e3 * seconds,
             1e-9 * sizeof(float) * lanes * blocks / seconds);
}

void time_scopes(const std::string& path) {
  InstanceReader reader(path, {}, [](const std::string& /*note*/) {});
  const Artifact artifact = reader.next().value();
  const Kernel kernel(artifact.working().graph());
  if (kernel.pieces().empty()) return fmt::print("{}: is ptolemaic already\n", path);
  fmt::print("{}:\n", path);
  for (const unsigned size : {8U, 11U}) {
    const double started = now();
    const ScopeModel model(kernel.pieces().back().graph, size, 1);
    fmt::print("  scopes of {}: {} states and {} links, made in {:.0f} ms\n", size,
               lanes * model.allowed.items().size(), model.links.size(), 1e3 * (now() - started));
    for (const ScopeKernels& kernels : available_scope_kernels()) time_sweeps(model, kernels, 1);
    time_sweeps(model, available_scope_kernels().front(), available_cores());
  }
}

}  // namespace
}  // namespace ptolemaic

int main(int argc, char** argv) try {
  ptolemaic::print_bandwidth();
  for (const char* path : std::span(argv, argc).subspan(1)) ptolemaic::time_scopes(path);
} catch (const std::exception& error) {
  fmt::print(stderr, "scopes-bench: {}\n", error.what());
  return 2;
}
