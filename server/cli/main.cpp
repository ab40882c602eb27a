#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "api/child_main.hpp"
#include "cli/operation.hpp"
#include "cli/parse.hpp"
#include "cli/serve.hpp"
#include "cli/worker.hpp"

namespace {

/// The standard library's messages name no cause when a thread or memory cannot be had.
std::string explain(const std::exception& error) {
  const auto* system = dynamic_cast<const std::system_error*>(&error);
  if (system != nullptr && system->code() == std::errc::resource_unavailable_try_again) {
    return "cannot start a thread; lower --threads, or raise the limit on processes (ulimit -u, "
           "pids.max) or on address space (ulimit -v)";
  }
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
    return "out of memory; raise the limit on address space (ulimit -v)";
  }
  return error.what();
}

}  // namespace

int main(int argc, char** argv) {
  using namespace truncres::cli;
  if (argc == 2 && argv[1] == std::string_view(truncres::api::child_argument)) {
    truncres::api::child_main();
  }
  try {
    std::vector<Command> commands;
    for (const auto& operation : truncres::api::operations()) {
      commands.push_back(operation_command(operation));
    }
    commands.push_back(serve_command());
    commands.push_back(worker_command());
    return parse_and_run(commands, {argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "truncres: " << explain(error) << '\n';
    return 1;
  }
}
