# Installing, and the Debian package. No installed file holds an absolute path, so the tree can be moved.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ptolemaic)
set(completion_dir ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

install(TARGETS ${ptolemaic_executables})
install(TARGETS ptolemaic_library EXPORT ptolemaicTargets)
install(DIRECTORY lib/api/ptolemaic TYPE INCLUDE)
install(DIRECTORY pipelines DESTINATION ${CMAKE_INSTALL_DATADIR}/ptolemaic)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS)
install(FILES README.md CONTRIBUTING.md CITATION.cff TYPE DOC)

install(EXPORT ptolemaicTargets NAMESPACE ptolemaic:: DESTINATION ${package_dir})
write_basic_package_version_file(ptolemaicConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/ptolemaicConfig.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/ptolemaicConfigVersion.cmake
        DESTINATION ${package_dir})

# The man pages and the completion both come from --help, so neither can fall behind.
find_program(HELP2MAN help2man)
if(NOT HELP2MAN)
  message(WARNING "help2man is missing, so there will be no man pages")
endif()
foreach(tool IN LISTS ptolemaic_executables)
  install(FILES packaging/completion.bash DESTINATION ${completion_dir} RENAME ${tool})
  if(HELP2MAN AND NOT PTOLEMAIC_SANITIZE)
    set(page ${PROJECT_BINARY_DIR}/${tool}.1)
    add_custom_command(OUTPUT ${page} DEPENDS ${tool} packaging/man-page VERBATIM
                       COMMAND ${PROJECT_SOURCE_DIR}/packaging/man-page $<TARGET_FILE:${tool}> ${page})
    install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    list(APPEND man_pages ${page})
  endif()
endforeach()
add_custom_target(man-pages ALL DEPENDS ${man_pages})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ptolemaic maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS graphviz)  # For the layout plugins, which are loaded at run time.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "pkg-config, coinor-libcbc-dev, libfmt-dev, libpugixml-dev, libarchive-dev, \
zlib1g-dev, liblzma-dev, libbz2-dev, libzstd-dev, libyaml-cpp-dev, libgmp-dev, libutf8proc-dev, libgraphviz-dev")
include(CPack)
