# The Python package. It is laid out in this directory of the build tree, ready to import; setup.py
# takes the extension module from there.
set(Python_EXECUTABLE ${TRUNCRES_PYTHON})
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/truncres)
file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
Python_add_library(truncres_python MODULE WITH_SOABI ${sources})
set_target_properties(truncres_python PROPERTIES
                      OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}
                      CXX_VISIBILITY_PRESET hidden UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(truncres_python PRIVATE TRUNCRES_VERSION="${PROJECT_VERSION}")
# Replies are read with the scanner that reads requests.
target_include_directories(truncres_python PRIVATE ../api/src ../core/src)
target_link_libraries(truncres_python PRIVATE truncres_api pybind11::headers)
target_link_options(truncres_python PRIVATE LINKER:--exclude-libs,ALL)

set_target_properties(truncres_api PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(truncres_api PRIVATE -fno-semantic-interposition)

file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS truncres/*.py)
foreach(module IN LISTS modules)
  cmake_path(GET module FILENAME name)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()
