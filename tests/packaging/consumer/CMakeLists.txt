# A project that uses the library: fetched if TRUNCRES_URL is set, and installed otherwise.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(TRUNCRES_URL)
  include(FetchContent)
  set(TRUNCRES_BUILD_CURVES ON CACHE BOOL "")
  FetchContent_Declare(truncres GIT_REPOSITORY ${TRUNCRES_URL} GIT_TAG ${TRUNCRES_COMMIT})
  FetchContent_MakeAvailable(truncres)
else()
  find_package(truncres 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE truncres::core)

# A shared library links only if the text library is position-independent.
add_library(text_plugin SHARED text_plugin.cpp)
target_link_libraries(text_plugin PRIVATE truncres::text)
target_link_libraries(consumer PRIVATE text_plugin truncres::curves)
