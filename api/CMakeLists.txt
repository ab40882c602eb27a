file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(truncres_api STATIC ${sources})
target_include_directories(truncres_api PUBLIC include PRIVATE src)
target_link_libraries(truncres_api PUBLIC truncres::core)
