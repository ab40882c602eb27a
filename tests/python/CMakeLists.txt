add_black_box_tests(unsanitized)

get_property(tests DIRECTORY PROPERTY TESTS)
set_tests_properties(${tests} PROPERTIES ENVIRONMENT_MODIFICATION
                     PYTHONPATH=path_list_prepend:${PROJECT_BINARY_DIR}/python)
