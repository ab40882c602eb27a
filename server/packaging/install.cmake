# The program with its manual and systemd unit, and the Debian package of all that is installed.
install(TARGETS truncres)
set(manual ${PROJECT_BINARY_DIR}/truncres.1)
install(CODE "set(program \"$<TARGET_FILE:truncres>\")\nset(manual \"${manual}\")")
install(SCRIPT ${CMAKE_CURRENT_LIST_DIR}/write_manual.cmake)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/truncres.service DESTINATION lib/systemd/system)
install(FILES README.md openapi.yaml TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The truncres project")
set(CPACK_PACKAGE_DESCRIPTION
    "A command line, an HTTP service and a C++ library that solve two
polynomial equations with proof, and find roots, factors and resultants.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only programs that link the library need these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgmp-dev, libntl-dev, libflint-dev, pkgconf")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libflint-arb-dev)
include(CPack)
