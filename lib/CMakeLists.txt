include(../cmake/wings.cmake)
find_package(Boost 1.74 REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

add_wing(core)
target_link_libraries(ptolemaic_core PUBLIC PkgConfig::ptolemaic_gmp)
set_source_files_properties(core/support/version.cpp PROPERTIES COMPILE_DEFINITIONS PTOLEMAIC_VERSION="${PROJECT_VERSION}")
add_wing(lp USES core LIBRARIES PkgConfig::ptolemaic_coin)
add_wing(paper USES lp)
add_wing(solve USES paper)
add_wing(verify USES core)
add_wing(files USES paper LIBRARIES BZip2::BZip2 PkgConfig::ptolemaic_readers)
add_wing(pictures USES files LIBRARIES PkgConfig::ptolemaic_drawing)
add_wing(run FOLDERS run/stages run/solvers run/pipeline USES solve verify files LIBRARIES yaml-cpp::yaml-cpp)
add_wing(api USES run pictures)

# A tool that reads a digraph should not link the LP solvers, which the rest of that folder calls.
set_source_files_properties(paper/fvsp/digraph.cpp paper/fvsp/cycles.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Wide vectors pass only between functions that are inlined, so no calling convention is at stake.
target_compile_options(ptolemaic_lp PRIVATE -Wno-psabi)
target_compile_options(ptolemaic_solve PRIVATE -Wno-psabi)
if(NOT PTOLEMAIC_SANITIZE AND NOT PTOLEMAIC_SANITIZE_THREADS)
  target_compile_options(ptolemaic_solve PRIVATE $<$<CONFIG:Release>:-O3>)
endif()
target_include_directories(ptolemaic_files SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
target_include_directories(ptolemaic_api PRIVATE api)
if(PTOLEMAIC_SANITIZE)
  # RapidJSON 1.1 compares against a null pointer plus one before its first allocation.
  set_source_files_properties(files/io/json_lists.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow
                              SKIP_PRECOMPILE_HEADERS ON)
endif()

# The library carries the text of the pipelines, so that it needs no installed file.
file(GLOB pipelines CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/pipelines/*.yaml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pipelines})
foreach(pipeline IN LISTS pipelines)
  cmake_path(GET pipeline STEM name)
  file(READ ${pipeline} text)
  string(APPEND pipeline_texts "{\"${name}\", R\"yaml(${text})yaml\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/pipeline_texts.inc CONTENT "@pipeline_texts@" @ONLY)
target_include_directories(ptolemaic_run PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# So does it carry the page of show-artifact, with the style and the scripts put in.
file(GLOB page_parts CONFIGURE_DEPENDS pictures/page/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_parts})
file(READ pictures/page/page.html page)
foreach(part IN LISTS page_parts)
  cmake_path(GET part FILENAME name)
  file(READ ${part} text)
  string(REPLACE "{{${name}}}" "${text}" page "${page}")
endforeach()
file(CONFIGURE OUTPUT generated/page_text.inc CONTENT "R\"page(@page@)page\"\n" @ONLY)
target_include_directories(ptolemaic_pictures PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_library_of_wings(ptolemaic_library STATIC core lp paper solve verify files pictures run api)
add_library(ptolemaic::ptolemaic ALIAS ptolemaic_library)
set_target_properties(ptolemaic_library PROPERTIES OUTPUT_NAME ptolemaic EXPORT_NAME ptolemaic)
target_include_directories(ptolemaic_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set(stage_libraries fmt::fmt Threads::Threads BZip2::BZip2 yaml-cpp::yaml-cpp PkgConfig::ptolemaic_coin PkgConfig::ptolemaic_gmp
    PkgConfig::ptolemaic_readers)
target_link_libraries(ptolemaic_library PRIVATE ${stage_libraries} PkgConfig::ptolemaic_drawing)

if(PTOLEMAIC_TOOLS)
  find_package(CLI11 REQUIRED)
  file(RELATIVE_PATH pipelines_from_tools ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/ptolemaic/pipelines)

  # The half of `run` that deals in processes, which the library leaves out.
  add_wing(processes FOLDERS run/cli run/runner USES run LIBRARIES CLI11::CLI11)
  set_source_files_properties(run/runner/installed.cpp PROPERTIES COMPILE_DEFINITIONS
    "PTOLEMAIC_PIPELINES_FROM_TOOLS=\"${pipelines_from_tools}\"")

  # Inlined into its callers, the tools' own operator delete would look like a mismatch to GCC.
  set_source_files_properties(run/cli/huge_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

  # For the tools and the tests, which see every wing. It leaves out what a run of a pipeline does not need.
  add_library_of_wings(ptolemaic_tools STATIC core lp paper solve verify files run processes)
  target_include_directories(ptolemaic_tools INTERFACE .)
  target_link_libraries(ptolemaic_tools INTERFACE ${stage_libraries})
  # Each tool loads only the shared libraries that it uses, and so starts quickly.
  target_link_options(ptolemaic_tools INTERFACE LINKER:--as-needed)

  # The build tree has the installed layout, so the runner finds its pipelines the same way in both.
  cmake_path(SET built_pipelines NORMALIZE ${PROJECT_BINARY_DIR}/bin/${pipelines_from_tools})
  foreach(pipeline IN LISTS pipelines)
    cmake_path(GET pipeline FILENAME name)
    configure_file(${pipeline} ${built_pipelines}/${name} COPYONLY)
  endforeach()
endif()
