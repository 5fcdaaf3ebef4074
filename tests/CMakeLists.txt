if(PTOLEMAIC_TESTS)
  find_package(GTest REQUIRED)
  file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cpp)
  add_executable(unit-tests ${unit_sources} fuzz/targets.cpp)
  compile_by_folder(unit-tests)
  target_include_directories(unit-tests PRIVATE . unit)
  target_link_libraries(unit-tests PRIVATE ptolemaic::ptolemaic ptolemaic_tools GTest::gmock_main)
  target_compile_options(unit-tests PRIVATE -O0)
  # Of the copies of an inline function, the linker keeps the first. That should be the library's, which is optimised.
  target_link_options(unit-tests PRIVATE "LINKER:--whole-archive,$<TARGET_FILE:ptolemaic_library>,--no-whole-archive")
  set_source_files_properties(unit/support/oracles.cpp unit/support/generators.cpp PROPERTIES COMPILE_OPTIONS -O1
                              SKIP_PRECOMPILE_HEADERS ON)
  if(PTOLEMAIC_SANITIZE)  # As for the library's own use of RapidJSON.
    set_source_files_properties(unit/files/json_test.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow
                                SKIP_PRECOMPILE_HEADERS ON)
  endif()
  target_precompile_headers(unit-tests PRIVATE <gmock/gmock.h>)
  target_compile_definitions(unit-tests PRIVATE PTOLEMAIC_FUZZ_CASES="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/cases")

  add_executable(solve-in-memory cli/solve_in_memory.cpp)
  target_link_libraries(solve-in-memory PRIVATE ptolemaic::ptolemaic fmt::fmt)

  foreach(part lp scopes)
    add_executable(${part}-bench bench/${part}_bench.cpp)
    target_link_libraries(${part}-bench PRIVATE ptolemaic_tools)
    target_compile_options(${part}-bench PRIVATE $<$<CONFIG:Release>:-O3>)
  endforeach()

  # This fails to link if the verifier calls anything outside `core`, even without including its header.
  add_library_of_wings(verifier-alone SHARED verify core)
  target_link_libraries(verifier-alone PRIVATE PkgConfig::ptolemaic_gmp fmt::fmt Threads::Threads)
  target_link_options(verifier-alone PRIVATE LINKER:--no-undefined)
endif()

if(PTOLEMAIC_FUZZERS)
  add_executable(fuzzer fuzz/fuzzer.cpp fuzz/targets.cpp)
  target_link_libraries(fuzzer PRIVATE ptolemaic::ptolemaic ptolemaic_tools)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
