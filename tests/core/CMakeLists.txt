add_subdirectory(support)

# Each NAME_test.cpp becomes the test core_NAME. They compile together, as each includes NTL.
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(REMOVE_ITEM files memory_test.cpp)
add_executable(core_tests ${files})
set_target_properties(core_tests PROPERTIES UNITY_BUILD ON)
target_compile_options(core_tests PRIVATE -O1)  # the work is in the library and the oracles
target_link_libraries(core_tests PRIVATE core_support doctest_main)
foreach(file IN LISTS files)
  string(REPLACE _test.cpp "" name ${file})
  add_test(NAME core_${name} COMMAND core_tests --source-file=*/${file})
endforeach()
set_tests_properties(core_control PROPERTIES LABELS threads)

# It replaces operator new, as the sanitizers do.
if(NOT TRUNCRES_SANITIZE)
  add_executable(core_memory_test memory_test.cpp)
  target_link_libraries(core_memory_test PRIVATE core_support doctest_main)
  add_test(NAME core_memory COMMAND core_memory_test)
endif()
