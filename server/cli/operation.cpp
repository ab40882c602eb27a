#include "cli/operation.hpp"

#include <iostream>
#include <memory>
#include <stdexcept>

#include "api/call.hpp"
#include "api/child_main.hpp"
#include "api/encoding.hpp"
#include "api/problem.hpp"
#include "api/resources.hpp"
#include "cli/batch.hpp"
#include "cli/files.hpp"
#include "cli/request_flags.hpp"
#include "cli/terminal.hpp"

namespace truncres::cli {
namespace {

constexpr std::chrono::milliseconds watching_period{20};

struct OperationOptions {
  RequestFlags request;
  std::string batch_file;
  bool json = false;
  unsigned threads = 0;
  std::size_t memory_bytes = 0;
  api::Limits limits;
};

void warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) std::cerr << "truncres: warning: " << warning << '\n';
}

api::ErrandTerms terms_of(const OperationOptions& options) {
  api::ErrandTerms terms{.limits = options.limits,
                         .format = options.json ? api::Format::json : api::Format::text,
                         .threads = options.threads != 0 ? options.threads : api::available_cpus(),
                         .unasked_seconds = -1};
  terms.granted_bytes = terms.limits.memory_bytes =
      options.memory_bytes != 0 ? options.memory_bytes : api::free_memory(terms.threads);
  return terms;
}

/// Computes in a fork, so that an abort, the timeout and the limit on memory all end in a Problem.
api::Reply answer(const api::OperationInfo& operation, const OperationOptions& options) {
  using Stage = api::Call::Stage;
  const api::ErrandTerms terms = terms_of(options);
  // Forking first keeps the body out of the child's heap.
  api::ChildPool children({.forked_main = api::child_main});
  children.warm();
  BodyFromFlags body = options.request.body(terms.limits.body_bytes);
  api::Call call(children, {operation.name, body.json, terms},
                 [&](std::size_t) { return terms.granted_bytes; });
  call.allow_helpers(terms.threads - 1);
  ProgressBar bar;
  while (call.advance(api::Call::Clock::now() + watching_period) != Stage::ended) {
    if (call.stage() == Stage::read) {
      // At once, so that a long computation on a misread text can be stopped.
      warn(body.warnings);
      warn(call.reading().warnings);
      std::string().swap(body.json);
      call.proceed(terms.granted_bytes);
    } else if (call.progress() > 0) {
      bar.show(call.progress());
    }
  }
  api::Reply reply = call.take_reply();
  if (reply.status != 200) throw api::read_problem(reply);
  return reply;
}

bool answer_batch(const api::OperationInfo& operation, const OperationOptions& options) {
  const api::ErrandTerms terms = terms_of(options);
  const BodyOfLine body_of = options.request.for_batch(terms.limits.body_bytes);
  const std::string lines = api::to_utf8(read_file(options.batch_file, terms.limits.body_bytes));
  return run_batch(operation, lines, body_of, terms);
}

int run(const api::OperationInfo& operation, const OperationOptions& options) {
  exit_on_interrupt();
  bool has_succeeded = true;
  try {
    if (options.batch_file.empty()) {
      std::cout << answer(operation, options).body << (options.json ? "\n" : "");
    } else {
      has_succeeded = answer_batch(operation, options);
    }
  } catch (const UsageError&) {
    throw;
  } catch (...) {
    const api::Problem problem = api::to_problem(std::current_exception());
    if (!options.json) throw std::runtime_error(options.request.word(problem));
    std::cerr << problem.reply().body << '\n';
    return 1;
  }
  if (!std::cout.flush()) throw std::runtime_error("cannot write the result to standard output");
  return has_succeeded ? 0 : 1;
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
  flags.insert(
      flags.end(),
      {{"--batch", "One request a line, as JSON or polynomials; prints a JSON reply for each",
        &options->batch_file, "FILE"},
       {"--json", "Print the reply as the HTTP service would", &options->json},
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
