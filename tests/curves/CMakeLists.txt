# Each NAME_test.cpp becomes the test curves_NAME.
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
add_executable(curves_tests ${files})
set_target_properties(curves_tests PROPERTIES UNITY_BUILD ON)
target_compile_options(curves_tests PRIVATE -O1)  # the work is in the libraries
target_include_directories(curves_tests PRIVATE . ${PROJECT_SOURCE_DIR}/core
                                                ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(curves_tests PRIVATE truncres::curves truncres::text truncres::flint
                                           doctest_main)
foreach(file IN LISTS files)
  string(REPLACE _test.cpp "" name ${file})
  add_test(NAME curves_${name} COMMAND curves_tests --source-file=*/${file})
endforeach()
set_tests_properties(curves_roots curves_solve PROPERTIES LABELS threads)
