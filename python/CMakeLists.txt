# The Python package. It is laid out in this directory of the build tree, ready to import; setup.py
# takes the extension module and the program that computes for it from there.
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
target_include_directories(truncres_python PRIVATE ../api/src ../core/src
                           $<TARGET_PROPERTY:truncres_api,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(truncres_python PRIVATE pybind11::headers)

# The host may have loaded another GMP, NTL or FLINT, so the module links none. It takes our
# archives without what they depend on, and the linker drops all the algebra, which it never calls.
foreach(archive truncres_api truncres_text truncres_core)
  set_target_properties(${archive} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${archive} PRIVATE -ffunction-sections -fdata-sections
                                            -fno-semantic-interposition)
  target_link_libraries(truncres_python PRIVATE $<TARGET_FILE:${archive}>)
  add_dependencies(truncres_python ${archive})
endforeach()
target_link_options(truncres_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections)

set_target_properties(truncres_child PROPERTIES EXCLUDE_FROM_ALL OFF OUTPUT_NAME _child
                                                RUNTIME_OUTPUT_DIRECTORY ${package})

file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS truncres/*.py)
foreach(module IN LISTS modules)
  cmake_path(GET module FILENAME name)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()
