include(../cmake/truncres-flint.cmake)
if(NOT TARGET truncres::flint)
  message(FATAL_ERROR "truncres::curves needs FLINT 3, or FLINT 2.9 with Arb "
                      "(libflint-dev, libflint-arb-dev)")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(truncres_curves STATIC ${sources})
add_library(truncres::curves ALIAS truncres_curves)
set_target_properties(truncres_curves PROPERTIES EXPORT_NAME curves POSITION_INDEPENDENT_CODE ON)
target_include_directories(truncres_curves PRIVATE .. ../src)
# Its error bounds rest on each floating-point operation being the one that is written.
target_compile_options(truncres_curves PRIVATE -ffp-contract=off -fno-fast-math
                                               -fno-semantic-interposition)
target_link_libraries(truncres_curves PUBLIC truncres::core PRIVATE truncres::flint)
