# A library of all the sources in the given folders.
function(add_library_of name)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} STATIC ${sources})
  # Safe rounding needs each floating-point operation to happen as it is written.
  target_compile_options(${name} PRIVATE -ffp-contract=off)
  target_include_directories(${name} PRIVATE .)
  target_precompile_headers(${name} PRIVATE <algorithm> <atomic> <chrono> <cmath> <functional> <memory> <numeric>
                            <optional> <span> <string> <vector> <fmt/core.h>)
  target_compile_features(${name} PUBLIC cxx_std_20)
endfunction()

find_package(Boost 1.74 REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

add_library_of(ptolemaic_library support graph io formats lp forbid icd fvsp forest small reduce search
               rows bound exact verify artifact api)
add_library(ptolemaic::ptolemaic ALIAS ptolemaic_library)
set_target_properties(ptolemaic_library PROPERTIES OUTPUT_NAME ptolemaic EXPORT_NAME ptolemaic
                      POSITION_INDEPENDENT_CODE ON)
target_compile_options(ptolemaic_library PRIVATE -fno-semantic-interposition)
target_include_directories(ptolemaic_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(ptolemaic_library SYSTEM PRIVATE ${Boost_INCLUDE_DIRS} ${RAPIDJSON_INCLUDE_DIR})
target_link_libraries(ptolemaic_library PRIVATE fmt::fmt Threads::Threads BZip2::BZip2
                      PkgConfig::ptolemaic_coin PkgConfig::ptolemaic_readers)
if(PTOLEMAIC_SANITIZE)
  # RapidJSON 1.1 compares against a null pointer plus one before its first allocation.
  set_source_files_properties(io/json_reader.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow
                              SKIP_PRECOMPILE_HEADERS ON)
endif()

if(PTOLEMAIC_TOOLS)
  find_package(CLI11 REQUIRED)
  find_package(yaml-cpp REQUIRED)
  pkg_check_modules(ptolemaic_drawing REQUIRED IMPORTED_TARGET libgvc)
  file(RELATIVE_PATH pipelines_from_tools ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/ptolemaic/pipelines)

  # What only the tools and the tests need. They see the private headers through it.
  add_library_of(ptolemaic_tools stages show cli pipeline)
  target_include_directories(ptolemaic_tools PUBLIC .)
  target_compile_definitions(ptolemaic_tools PRIVATE PTOLEMAIC_VERSION="${PROJECT_VERSION}"
                             PTOLEMAIC_PIPELINES_FROM_TOOLS="${pipelines_from_tools}")
  target_link_libraries(ptolemaic_tools PUBLIC ptolemaic_library fmt::fmt
                        PRIVATE CLI11::CLI11 yaml-cpp PkgConfig::ptolemaic_drawing)
  # Each tool loads only the shared libraries that it uses, and so starts quickly.
  target_link_options(ptolemaic_tools INTERFACE LINKER:--as-needed)

  # The build tree has the installed layout, so the runner finds its pipelines the same way in both.
  cmake_path(SET built_pipelines NORMALIZE ${PROJECT_BINARY_DIR}/bin/${pipelines_from_tools})
  file(GLOB pipelines CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/pipelines/*.yaml)
  foreach(pipeline IN LISTS pipelines)
    cmake_path(GET pipeline FILENAME name)
    configure_file(${pipeline} ${built_pipelines}/${name} COPYONLY)
  endforeach()
endif()
