# Defines truncres::core and truncres::text, after the targets that they link; and truncres::curves
# if FLINT is there.
include(CMakeFindDependencyMacro)
find_dependency(PkgConfig)
find_dependency(Threads)
pkg_check_modules(TRUNCRES_GMP QUIET IMPORTED_TARGET gmpxx gmp)
include(${CMAKE_CURRENT_LIST_DIR}/truncres-ntl.cmake)

if(TRUNCRES_GMP_FOUND AND TARGET truncres::ntl)
  include(${CMAKE_CURRENT_LIST_DIR}/truncres-targets.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/truncres-flint.cmake)
  if(TARGET truncres::flint)
    include(${CMAKE_CURRENT_LIST_DIR}/truncres-curves-targets.cmake OPTIONAL)
  endif()
else()
  set(truncres_FOUND FALSE)
  set(truncres_NOT_FOUND_MESSAGE
      "truncres needs GMP with its C++ classes (libgmp-dev) and NTL (libntl-dev)")
endif()
