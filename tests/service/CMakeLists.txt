set(environment TRUNCRES_BINARY=$<TARGET_FILE:truncres> TRUNCRES_SANITIZED=${TRUNCRES_SANITIZE}
                PYTHONDONTWRITEBYTECODE=1)
# These test the server's threads, so the thread sanitizer runs them too.
set(threaded access admission connections deadlines http observability shutdown)

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "\\1" name ${file})
  add_test(NAME service.${name} COMMAND ${TRUNCRES_PYTHON} -m unittest test_${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(service.${name} PROPERTIES ENVIRONMENT "${environment}")
  if(name IN_LIST threaded)
    set_tests_properties(service.${name} PROPERTIES LABELS threads)
  endif()
endforeach()
