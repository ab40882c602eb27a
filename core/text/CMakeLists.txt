file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(truncres_text STATIC ${sources})
add_library(truncres::text ALIAS truncres_text)
set_target_properties(truncres_text PROPERTIES EXPORT_NAME text POSITION_INDEPENDENT_CODE ON
                                               UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(truncres_text PRIVATE .. ../src)
target_compile_options(truncres_text PRIVATE -fno-semantic-interposition)
target_link_libraries(truncres_text PUBLIC truncres::core)
