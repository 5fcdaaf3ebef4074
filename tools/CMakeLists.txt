find_package(Boost 1.74 REQUIRED)
file(GLOB mains CONFIGURE_DEPENDS *.cpp)
foreach(main IN LISTS mains)
  cmake_path(GET main STEM stem)
  string(REPLACE "_" "-" tool ${stem})
  add_executable(${tool} ${main})
  target_link_libraries(${tool} PRIVATE ptolemaic_tools Boost::headers)
  set_target_properties(${tool} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  # The same flags as the wings, so that their precompiled headers serve here too.
  target_compile_options(${tool} PRIVATE -fPIC -ffp-contract=off -fno-semantic-interposition)
  target_precompile_headers(${tool} REUSE_FROM ptolemaic_core)
  list(APPEND tools ${tool})
endforeach()
target_link_libraries(show-artifact PRIVATE ptolemaic_pictures)

# All that the built-in pipelines need.
set(pipeline_tools ${tools})
list(REMOVE_ITEM pipeline_tools explain-solution merge-solutions show-artifact)
add_custom_target(pipeline-tools DEPENDS ${pipeline_tools})

set(ptolemaic_executables ${tools} PARENT_SCOPE)
