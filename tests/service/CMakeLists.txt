add_black_box_tests()

# These test the server's threads, so the thread sanitizer runs them too.
foreach(name access admission children connections deadlines http observability shutdown)
  set_tests_properties(service.${name} PROPERTIES LABELS threads)
endforeach()
