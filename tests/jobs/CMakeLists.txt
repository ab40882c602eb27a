# Debian keeps it in /usr/sbin, which is not on a user's PATH.
find_program(TRUNCRES_NATS_SERVER nats-server PATHS /usr/sbin REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(jobs_tests ${sources})
target_link_libraries(jobs_tests PRIVATE doctest_main truncres_jobs)
target_compile_definitions(jobs_tests PRIVATE TRUNCRES_NATS_SERVER="${TRUNCRES_NATS_SERVER}")
add_test(NAME jobs.contract COMMAND jobs_tests)

add_black_box_tests()
set_tests_properties(jobs.contract jobs.job_routes PROPERTIES LABELS threads)
