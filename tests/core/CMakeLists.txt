add_subdirectory(support)

add_executable(core_tests arithmetic_test.cpp control_test.cpp identities_test.cpp kernel_test.cpp
                          operations_test.cpp public_test.cpp)
target_link_libraries(core_tests PRIVATE core_support doctest_main)
foreach(part arithmetic control identities kernel operations public)
  add_test(NAME core_${part} COMMAND core_tests --source-file=*/${part}_test.cpp)
endforeach()
set_tests_properties(core_control PROPERTIES LABELS threads)

# It replaces operator new, as the sanitizers do.
if(NOT TRUNCRES_SANITIZE)
  add_executable(core_memory_test memory_test.cpp)
  target_link_libraries(core_memory_test PRIVATE core_support doctest_main)
  add_test(NAME core_memory COMMAND core_memory_test)
endif()
