# The libraries, their headers, and the files that find_package(truncres) reads.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/truncres)
write_basic_package_version_file(truncres-config-version.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS truncres_core truncres_text EXPORT truncres-targets)
install(DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/../include/ TYPE INCLUDE)
install(EXPORT truncres-targets NAMESPACE truncres:: DESTINATION ${package_dir})
# It is exported apart, so that a project that does not link it needs no FLINT.
if(TARGET truncres_curves)
  install(TARGETS truncres_curves EXPORT truncres-curves-targets)
  install(EXPORT truncres-curves-targets NAMESPACE truncres:: DESTINATION ${package_dir})
endif()
install(FILES ${CMAKE_CURRENT_LIST_DIR}/truncres-config.cmake
              ${CMAKE_CURRENT_LIST_DIR}/truncres-flint.cmake
              ${CMAKE_CURRENT_LIST_DIR}/truncres-ntl.cmake
              ${PROJECT_BINARY_DIR}/truncres-config-version.cmake
        DESTINATION ${package_dir})
