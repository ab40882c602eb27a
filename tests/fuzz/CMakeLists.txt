find_package(nlohmann_json REQUIRED)
target_compile_options(truncres_api PRIVATE -fsanitize=fuzzer-no-link)

foreach(name request text)
  add_executable(fuzz_${name} ${name}.cpp)
  target_include_directories(fuzz_${name} PRIVATE ${PROJECT_SOURCE_DIR}/api/src ${PROJECT_SOURCE_DIR}/core/src)
  target_link_libraries(fuzz_${name} PRIVATE truncres_api nlohmann_json::nlohmann_json)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_test(NAME fuzz.${name}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run $<TARGET_FILE:fuzz_${name}> 15 -seed=1)
  set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz)
endforeach()
