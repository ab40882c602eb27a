#include "api/child_main.hpp"

int main() { truncres::api::child_main(); }
