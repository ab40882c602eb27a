cmake_minimum_required(VERSION 3.25)
project(truncres VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "Truncated resultants of bivariate polynomials in quasi-linear time")

option(TRUNCRES_BUILD_SERVER "Build the service and the command line" ${PROJECT_IS_TOP_LEVEL})
option(TRUNCRES_BUILD_CURVES "Build truncres::curves, which needs FLINT and Arb" OFF)
option(TRUNCRES_BUILD_PYTHON "Build the Python package" OFF)
option(TRUNCRES_BUILD_TESTS "Build the tests" OFF)
option(TRUNCRES_BUILD_BENCH "Build the benchmark and the tuner" OFF)
option(TRUNCRES_BUILD_FUZZ "Build the libFuzzer targets (Clang only)" OFF)
option(TRUNCRES_WERROR "Treat warnings as errors" OFF)
set(TRUNCRES_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                    $<$<BOOL:${TRUNCRES_WERROR}>:-Werror>)
# A project that fetches this one and names no build type still gets a fast library.
add_compile_options("$<$<CONFIG:>:-O3;-DNDEBUG>")
if(TRUNCRES_SANITIZE)
  add_compile_options(-fsanitize=${TRUNCRES_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TRUNCRES_SANITIZE})
endif()
if(TRUNCRES_BUILD_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
add_subdirectory(core)
add_subdirectory(core/text)
if(TRUNCRES_BUILD_CURVES OR TRUNCRES_BUILD_SERVER OR TRUNCRES_BUILD_PYTHON OR TRUNCRES_BUILD_BENCH)
  add_subdirectory(core/curves)
endif()

if(TRUNCRES_BUILD_SERVER OR TRUNCRES_BUILD_PYTHON)
  # The page generator and the black-box tests import the distribution's Python packages, so its
  # interpreter goes before any other on the PATH.
  find_program(TRUNCRES_PYTHON python3 HINTS /usr/bin REQUIRED)
  add_subdirectory(api)
endif()
if(TRUNCRES_BUILD_SERVER)
  add_subdirectory(server)
endif()
if(TRUNCRES_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(core/cmake/install.cmake)
  if(TRUNCRES_BUILD_SERVER)
    include(server/packaging/install.cmake)
  endif()
endif()

if(TRUNCRES_BUILD_TESTS)
  enable_testing()
endif()
add_subdirectory(tests)
