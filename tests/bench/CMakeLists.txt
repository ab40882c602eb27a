if(NOT TARGET core_support)
  add_subdirectory(../core/support support)
endif()
find_library(PARI_LIBRARY pari REQUIRED)

set(support measure.cpp whole_workloads.cpp workloads.cpp)
add_library(bench_support STATIC ${support})
target_link_libraries(bench_support PUBLIC core_support)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources ${support} tune.cpp)
add_executable(truncres_bench ${sources})
target_link_libraries(truncres_bench PRIVATE bench_support truncres::curves truncres::text
                                             truncres::flint ${PARI_LIBRARY})
target_include_directories(truncres_bench PRIVATE ${PROJECT_SOURCE_DIR}/core)
# The peers' macros would rename what follows them in one unit.
set_target_properties(truncres_bench PROPERTIES UNITY_BUILD OFF)
# All that it times is in libraries.
target_compile_options(truncres_bench PRIVATE -O1)

add_executable(truncres_tune tune.cpp)
target_link_libraries(truncres_tune PRIVATE bench_support)
