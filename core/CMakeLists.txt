find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(TRUNCRES_GMP REQUIRED IMPORTED_TARGET GLOBAL gmpxx gmp)
include(cmake/truncres-ntl.cmake)
if(NOT TARGET truncres::ntl)
  message(FATAL_ERROR "truncres needs NTL (libntl-dev)")
endif()
find_path(TRUNCRES_HIGHWAY_INCLUDE hwy/highway.h REQUIRED)  # its headers are enough
include(cmake/kernels.cmake)
report_kernels(${TRUNCRES_HIGHWAY_INCLUDE})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(truncres_core STATIC ${sources})
add_library(truncres::core ALIAS truncres_core)
set_target_properties(truncres_core PROPERTIES OUTPUT_NAME truncres EXPORT_NAME core
                                               POSITION_INDEPENDENT_CODE ON)
# Two include themselves once for each instruction set; the others keep NTL's names to themselves.
set_source_files_properties(src/kernel/vector.cpp src/kernel/root_kernels.cpp
                            src/poly/irreducibility.cpp src/modular/rationals/splitting.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_features(truncres_core PUBLIC cxx_std_20)
target_include_directories(truncres_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_include_directories(truncres_core SYSTEM PRIVATE ${TRUNCRES_HIGHWAY_INCLUDE})
# The kernels' exactness rests on each floating-point operation being the one that is written.
target_compile_options(truncres_core PRIVATE -ffp-contract=off -fno-fast-math
                                             -fno-semantic-interposition)
target_link_libraries(truncres_core PUBLIC PkgConfig::TRUNCRES_GMP
                                    PRIVATE truncres::ntl Threads::Threads)
