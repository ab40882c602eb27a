file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(core_support STATIC ${sources})
target_include_directories(core_support PUBLIC .. ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(core_support PUBLIC truncres::core truncres::ntl)
