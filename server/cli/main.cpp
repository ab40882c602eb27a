#include <exception>
#include <iostream>
#include <vector>

#include "cli/operation.hpp"
#include "cli/parse.hpp"
#include "cli/serve.hpp"
#include "cli/worker.hpp"

int main(int argc, char** argv) {
  using namespace truncres::cli;
  try {
    std::vector<Command> commands;
    for (const auto& operation : truncres::api::operations()) {
      commands.push_back(operation_command(operation));
    }
    commands.push_back(serve_command());
    commands.push_back(worker_command());
    return parse_and_run(commands, {argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "truncres: " << error.what() << '\n';
    return 1;
  }
}
