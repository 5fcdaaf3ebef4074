# The package, ready to import, in python/ptolemaic of the build folder.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

Python3_add_library(python-module MODULE WITH_SOABI core.cpp)
target_link_libraries(python-module PRIVATE ptolemaic::ptolemaic pybind11::headers)
target_compile_definitions(python-module PRIVATE PTOLEMAIC_VERSION="${PROJECT_VERSION}")
target_link_options(python-module PRIVATE LINKER:--as-needed LINKER:--exclude-libs,ALL)
set(package ${CMAKE_CURRENT_BINARY_DIR}/ptolemaic)
set_target_properties(python-module PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)

file(GLOB parts CONFIGURE_DEPENDS ptolemaic/*.py ptolemaic/*.pyi ptolemaic/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(part IN LISTS parts)
  cmake_path(GET part FILENAME name)
  file(CREATE_LINK ${part} ${package}/${name} SYMBOLIC)
endforeach()
