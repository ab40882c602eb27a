#include "cli/operation.hpp"

#include <iostream>
#include <memory>
#include <stdexcept>

#include "api/problem.hpp"
#include "api/resources.hpp"
#include "cli/request_flags.hpp"
#include "cli/terminal.hpp"

namespace truncres::cli {
namespace {

struct OperationOptions {
  RequestFlags request;
  bool json = false;
  unsigned threads = 0;
  std::size_t memory_bytes = 0;
  api::Limits limits;
};

/// Prints the warnings at once, so that a long computation on a misread text can be stopped.
api::Request read(const api::OperationInfo& operation, const RequestFlags& flags,
                  const api::Limits& limits, const Control& control) {
  BodyFromFlags body = flags.body(limits.body_bytes);
  api::Request request(operation, body.json, limits, control);
  body.warnings.insert(body.warnings.end(), request.warnings().begin(), request.warnings().end());
  for (const std::string& warning : body.warnings) {
    std::cerr << "truncres: warning: " << warning << '\n';
  }
  return request;
}

api::Reply answer(const api::OperationInfo& operation, const OperationOptions& options) {
  Control control{.threads = options.threads != 0 ? options.threads : api::available_cpus()};
  api::Limits limits = options.limits;
  limits.memory_bytes =
      options.memory_bytes != 0 ? options.memory_bytes : api::available_memory(control.threads);
  const api::Request request = read(operation, options.request, limits, control);
  ProgressBar bar;
  control.progress = [&bar](double done) { bar.show(done); };
  return request.run(options.json ? api::Format::json : api::Format::text, control);
}

int run(const api::OperationInfo& operation, const OperationOptions& options) {
  exit_on_interrupt();
  try {
    const api::Reply reply = answer(operation, options);
    std::cout << reply.body << (options.json ? "\n" : "") << std::flush;
  } catch (const UsageError&) {
    throw;
  } catch (...) {
    const api::Problem problem = api::to_problem(std::current_exception());
    if (!options.json) throw std::runtime_error(options.request.word(problem));
    std::cerr << problem.reply().body << '\n';
    return 1;
  }
  if (!std::cout) throw std::runtime_error("cannot write the result to standard output");
  return 0;
}

std::string examples(const api::OperationInfo& operation) {
  const std::string start = "\n  truncres " + std::string(operation.name) + ' ';
  std::string text = "Examples:" + start;
  for (const char c : operation.examples) c == '\n' ? text += start : text += c;
  return text + start + "--request request.json --json";
}

}  // namespace

Command operation_command(const api::OperationInfo& operation) {
  const auto options = std::make_shared<OperationOptions>();
  std::vector<Flag> flags = options->request.flags(operation);
  flags.insert(flags.end(),
               {{"--json", "Print the reply as the HTTP service would", &options->json},
                {"--threads", "Threads to compute on (default: every CPU)", &options->threads},
                {"--max-memory", "Most memory to use (default: all that is available)",
                 Bytes{&options->memory_bytes}}});
  for (Flag& flag : limit_flags(options->limits)) flags.push_back(std::move(flag));
  return {.name = std::string(operation.name),
          .summary = std::string(operation.summary),
          .examples = examples(operation),
          .flags = std::move(flags),
          .run = [&operation, options] { return run(operation, *options); }};
}

}  // namespace truncres::cli
