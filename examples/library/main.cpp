// Prints a lightest set of vertices to delete from the graph in the file named.
#include <iostream>
#include <ptolemaic/ptolemaic.hpp>

int main(int argc, char** argv) {
  try {
    const ptolemaic::Instance graph = ptolemaic::read_instance(argc > 1 ? argv[1] : "-");
    const ptolemaic::Result result =
        ptolemaic::solve(graph, {.method = ptolemaic::Method::exact, .time_limit = 10});
    std::cout << "weight " << result.weight << (result.optimal ? ", optimal" : "") << '\n';
    for (const auto vertex : result.deleted) std::cout << graph.labels[vertex] << '\n';
  } catch (const ptolemaic::InputError& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
