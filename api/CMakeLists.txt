file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(truncres_api STATIC ${sources})
set_target_properties(truncres_api PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# It reaches the inside of the core through core/text/interface.hpp alone.
target_include_directories(truncres_api PUBLIC include ${PROJECT_SOURCE_DIR}/core
                                        PRIVATE src ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(truncres_api PUBLIC truncres::text truncres::curves)
if(TRUNCRES_SANITIZE MATCHES "address|thread")
  target_compile_definitions(truncres_api PRIVATE TRUNCRES_SANITIZED)
endif()

# What a process starts as its child, unless it can be its own, as the program truncres can.
add_executable(truncres_child EXCLUDE_FROM_ALL child_program.cpp)
target_link_libraries(truncres_child PRIVATE truncres_api)
