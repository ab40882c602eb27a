# Registers each test_NAME.py of the calling directory as DIRECTORY.NAME, with the given labels.
function(add_black_box_tests)
  set(environment
      TRUNCRES_BINARY=$<TARGET_FILE:truncres> TRUNCRES_SANITIZED=${TRUNCRES_SANITIZE}
      PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/service PYTHONDONTWRITEBYTECODE=1)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME directory)
  file(GLOB files CONFIGURE_DEPENDS test_*.py)
  foreach(file IN LISTS files)
    string(REGEX REPLACE ".*/test_(.*)\\.py" "\\1" name ${file})
    add_test(NAME ${directory}.${name} COMMAND ${TRUNCRES_PYTHON} -m unittest test_${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${directory}.${name} PROPERTIES ENVIRONMENT "${environment}"
                                                         LABELS "${ARGN}")
  endforeach()
endfunction()

set(rooms "")

if(TRUNCRES_BUILD_TESTS)
  find_package(doctest REQUIRED)
  add_library(doctest_main OBJECT doctest_main.cpp)
  target_link_libraries(doctest_main PUBLIC doctest::doctest)
  target_compile_definitions(doctest_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

  list(APPEND rooms core)
  if(TARGET truncres_curves)
    list(APPEND rooms curves)
  endif()
  if(TRUNCRES_BUILD_SERVER)
    list(APPEND rooms api server jobs service web docs packaging)
    if(TRUNCRES_BUILD_PYTHON)
      list(APPEND rooms python)
    endif()
  endif()
endif()
if(TRUNCRES_BUILD_FUZZ)
  list(APPEND rooms fuzz)
endif()
if(TRUNCRES_BUILD_BENCH)
  list(APPEND rooms bench)
endif()

foreach(room IN LISTS rooms)
  add_subdirectory(${room})
endforeach()
