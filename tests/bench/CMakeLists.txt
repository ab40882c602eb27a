if(NOT TARGET core_support)
  add_subdirectory(../core/support support)
endif()
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(PARI_LIBRARY pari REQUIRED)

add_library(bench_support STATIC measure.cpp whole_workloads.cpp workloads.cpp)
target_link_libraries(bench_support PUBLIC core_support)

add_executable(truncres_bench bench.cpp whole.cpp peer_flint.cpp peer_ntl.cpp peer_pari.cpp)
target_link_libraries(truncres_bench PRIVATE bench_support ${FLINT_LIBRARY} ${PARI_LIBRARY})

add_executable(truncres_tune tune.cpp)
target_link_libraries(truncres_tune PRIVATE bench_support)
