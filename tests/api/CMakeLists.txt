file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(api_tests ${sources})
target_include_directories(api_tests PRIVATE ${PROJECT_SOURCE_DIR}/api/src ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(api_tests PRIVATE truncres_api doctest_main)
set_target_properties(api_tests PROPERTIES UNITY_BUILD ON)
# The time goes into the code under test, so optimising the tests only slows the build.
target_compile_options(api_tests PRIVATE -O0)
add_test(NAME api COMMAND api_tests)

add_executable(api_bench EXCLUDE_FROM_ALL bench.cpp)
target_link_libraries(api_bench PRIVATE truncres_api)
