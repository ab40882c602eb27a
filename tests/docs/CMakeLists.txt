add_black_box_tests(docs)
