#include <exception>
#include <iostream>
#include <vector>

#include "cli/parse.hpp"
#if __has_include("cli/serve.hpp")
#include "cli/serve.hpp"
#endif
#if __has_include("cli/worker.hpp")
#include "cli/worker.hpp"
#endif

int main(int argc, char** argv) {
  using namespace truncres::cli;
  try {
    std::vector<Command> commands;
#if __has_include("cli/serve.hpp")
    commands.push_back(serve_command());
#endif
#if __has_include("cli/worker.hpp")
    commands.push_back(worker_command());
#endif
    return parse_and_run(commands, {argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "truncres: " << error.what() << '\n';
    return 1;
  }
}
