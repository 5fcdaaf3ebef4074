# A wing is a top folder of lib/, built as one target that sees only the wings it names.
#
# Includes are spelled from lib/, as in "core/graph/graph.hpp", yet lib/ is on no include path. Each wing has
# an include folder of its own in the build tree, which holds one link to the wing. So a header of a wing that
# is not named under USES cannot be found.

# Compiles the sources of each folder as one, which takes less than half the time, since headers cost more than the code.
# So the private names of a folder must differ. It also makes the annealer's inner loop about a fifth quicker.
function(compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# add_wing(NAME [FOLDERS its sources, if not all of the wing] [USES wings] [LIBRARIES private ones])
function(add_wing name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;USES;LIBRARIES")
  if(NOT arg_FOLDERS)
    set(arg_FOLDERS ${name})
  endif()
  set(target ptolemaic_${name})
  set(include_folder ${CMAKE_CURRENT_BINARY_DIR}/wings/${name})
  add_library(${target} OBJECT)
  foreach(folder IN LISTS arg_FOLDERS)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    cmake_path(GET folder PARENT_PATH parent)
    file(MAKE_DIRECTORY ${include_folder}/${parent})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${folder} ${include_folder}/${folder} SYMBOLIC)
  endforeach()
  if(PTOLEMAIC_BY_FOLDER)
    compile_by_folder(${target})
  endif()
  list(TRANSFORM arg_USES PREPEND ptolemaic_)
  target_include_directories(${target} PUBLIC ${include_folder})
  target_link_libraries(${target} PUBLIC ${arg_USES} fmt::fmt Boost::headers PRIVATE ${arg_LIBRARIES})

  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Safe rounding needs each floating-point operation to happen as it is written.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-semantic-interposition)
  if(name STREQUAL core)
    target_precompile_headers(${target} PRIVATE <algorithm> <atomic> <chrono> <cmath> <filesystem> <functional>
                              <future> <map> <memory> <numeric> <optional> <set> <span> <string> <unordered_map>
                              <variant> <vector> <fmt/format.h> <gmpxx.h>)
  else()
    target_precompile_headers(${target} REUSE_FROM ptolemaic_core)
  endif()
endfunction()

# add_library_of_wings(TARGET STATIC|SHARED wings...)
function(add_library_of_wings target kind)
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:ptolemaic_\\0>")
  add_library(${target} ${kind} ${ARGN})
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
  target_compile_features(${target} PUBLIC cxx_std_20)
endfunction()
