// The library's public interface as the module ptolemaic._core. It converts values, and lets go of the GIL.
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "ptolemaic/problem.hpp"

namespace py = pybind11;

namespace ptolemaic {
namespace {

using WithoutGil = py::call_guard<py::gil_scoped_release>;

struct CancelFlag {
  std::atomic<bool> is_raised{false};
};

template <typename Number>
std::vector<Number> numbers_in(const py::buffer& buffer) {
  const py::buffer_info info = buffer.request();
  if (info.ndim != 1 || info.format != py::format_descriptor<Number>::format() ||
      (info.size > 1 && info.strides[0] != sizeof(Number)))
    throw py::type_error("expected a flat buffer of the format " + py::format_descriptor<Number>::format());
  const auto* const first = static_cast<const Number*>(info.ptr);
  return {first, first + info.size};
}

/// `ends` has two entries for each edge.
Problem make_problem(const py::buffer& weights, const py::buffer& ends, std::vector<std::string> labels,
                     Remainder remainder) {
  Instance instance{numbers_in<double>(weights), {}, std::move(labels)};
  const std::vector<std::uint32_t> flat = numbers_in<std::uint32_t>(ends);
  const py::gil_scoped_release released;
  instance.edges.reserve(flat.size() / 2);
  for (std::size_t i = 1; i < flat.size(); i += 2) instance.edges.emplace_back(flat[i - 1], flat[i]);
  return Problem(instance, remainder);
}

std::pair<Problem, std::vector<std::string>> read_problem(const std::string& path,
                                                          std::optional<Remainder> remainder,
                                                          const std::string& weight_attribute) {
  std::vector<std::string> notes;
  Problem problem = Problem::read(path, remainder, weight_attribute, notes);
  return {std::move(problem), std::move(notes)};
}

std::pair<Problem, std::vector<std::string>> read_digraph(const std::string& path,
                                                          const std::string& weight_attribute) {
  std::vector<std::string> notes;
  Problem problem = Problem::read_digraph(path, weight_attribute, notes);
  return {std::move(problem), std::move(notes)};
}

std::pair<std::vector<Problem>, std::vector<std::string>> read_problems(const std::string& path) {
  std::vector<std::string> notes;
  std::vector<Problem> problems = Problem::read_all(path, notes);
  return {std::move(problems), std::move(notes)};
}

void bind_values(py::module_& module) {
  py::enum_<Remainder>(module, "Remainder")
      .value("ptolemaic", Remainder::ptolemaic)
      .value("forest", Remainder::forest)
      .value("multigraph_forest", Remainder::multigraph_forest);
  py::class_<CancelFlag>(module, "CancelFlag").def(py::init()).def("set", [](CancelFlag& flag) {
    flag.is_raised = true;
  });
  py::class_<Obstruction>(module, "Obstruction")
      .def_readonly("is_gem", &Obstruction::is_gem)
      .def_readonly("vertices", &Obstruction::vertices);
  py::class_<Options>(module, "Options")
      .def(py::init())
      .def_readwrite("time_limit", &Options::time_limit)
      .def_readwrite("seed", &Options::seed)
      .def_readwrite("threads", &Options::threads)
      .def_readwrite("protect", &Options::protect)
      .def_readwrite("start", &Options::start)
      .def_readwrite("stats", &Options::stats)
      .def_readwrite("without", &Options::without)
      .def_readwrite("at_most", &Options::at_most)
      .def_readwrite("gap", &Options::gap);
  py::class_<Result>(module, "Result")
      .def_readonly("deleted", &Result::deleted)
      .def_readonly("weight", &Result::weight)
      .def_readonly("lower_bound", &Result::lower_bound)
      .def_readonly("confirmed_bound", &Result::confirmed_bound)
      .def_readonly("optimal", &Result::optimal)
      .def_readonly("stopped", &Result::stopped)
      .def_readonly("stats", &Result::stats)
      .def_readonly("warnings", &Result::warnings);
  py::class_<Reason>(module, "Reason")
      .def_readonly("vertex", &Reason::vertex)
      .def_readonly("kind", &Reason::kind)
      .def_readonly("obstruction", &Reason::obstruction)
      .def_readonly("instead", &Reason::instead)
      .def_readonly("extra", &Reason::extra);
  py::class_<CliqueDigraph>(module, "CliqueDigraph")
      .def_readonly("members", &CliqueDigraph::members)
      .def_readonly("weights", &CliqueDigraph::weights)
      .def_readonly("arcs", &CliqueDigraph::arcs);
}

using Report = std::function<void(std::string_view, double, std::optional<double>, double)>;

Result solve_problem(Problem& problem, Options options, std::string pipeline,
                     decltype(Recipe::stand_ins) stand_ins, decltype(Recipe::after) after,
                     const Problem* earlier, const CancelFlag& cancel, const Report& report) {
  options.cancel = &cancel.is_raised;
  if (report)
    options.on_progress = [&](const Standing& now) {
      report(now.stage, now.seconds, now.weight, now.lower_bound);
    };
  const Recipe recipe{.pipeline = std::move(pipeline),
                      .stand_ins = std::move(stand_ins),
                      .earlier = earlier,
                      .after = std::move(after)};
  const py::gil_scoped_release released;
  return problem.solve(options, recipe);
}

Result solve_digraph(Problem& problem, Options options, const std::string& method, const CancelFlag& cancel) {
  options.cancel = &cancel.is_raised;
  return problem.solve_digraph(options, method);
}

}  // namespace
}  // namespace ptolemaic

PYBIND11_MODULE(_core, module) {
  using namespace ptolemaic;
  py::register_exception_translator(
      [](std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature.
        try {
          if (thrown) std::rethrow_exception(thrown);
        } catch (const InputError& error) {
          const std::string_view text = error.what();  // A path in it need not be UTF-8.
          PyErr_SetObject(PyExc_ValueError, py::bytes(text).attr("decode")("utf-8", "replace").ptr());
        }
      });
  bind_values(module);
  module.attr("version") = PTOLEMAIC_VERSION;
  py::class_<Problem>(module, "Problem")
      .def(py::init(&make_problem))
      .def_static("read", &read_problem, WithoutGil())
      .def_static("read_digraph", &read_digraph, WithoutGil())
      .def_static("read_all", &read_problems, WithoutGil())
      .def_static("from_json", &Problem::from_json, WithoutGil())
      .def("copy", [](const Problem& problem) { return problem; })
      .def("labels", &Problem::labels, WithoutGil())
      .def("is_for_forest", &Problem::is_for_forest)
      .def("json", &Problem::json, WithoutGil())
      .def("solve", &solve_problem)
      .def("solve_digraph", &solve_digraph, WithoutGil())
      .def("check", &Problem::check, WithoutGil())
      .def("find_obstruction", &Problem::find_obstruction, WithoutGil())
      .def("build_digraph", &Problem::build_digraph, WithoutGil())
      .def("explain", &Problem::explain, WithoutGil())
      .def("cliques", &Problem::cliques, WithoutGil())
      .def("show", &Problem::show, WithoutGil())
      .def(py::pickle([](const Problem& problem) { return problem.json(); },
                      [](std::string json) { return Problem::from_json(std::move(json)); }));
}
