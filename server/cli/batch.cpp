#include "cli/batch.hpp"

#include <algorithm>
#include <condition_variable>
#include <iostream>
#include <limits>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

#include "api/call.hpp"
#include "api/problem.hpp"
#include "api/small_work.hpp"

namespace truncres::cli {
namespace {

/// How far the other threads may run ahead of a slow line. Their replies wait in memory.
constexpr std::size_t most_waiting_bytes = std::size_t{64} << 20;

/// Work within these stays on its thread, since a child would take longer to hear of it.
constexpr double small_seconds = 0.005;
constexpr std::size_t small_bytes = std::size_t{16} << 20;

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    if (line.find_first_not_of(" \t") != std::string_view::npos) lines.push_back(line);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return lines;
}

class Batch {
 public:
  Batch(const api::OperationInfo& operation, std::string_view text, const BodyOfLine& body_of,
        const api::ErrandTerms& terms)
      : operation_(operation),
        lines_(lines_of(text)),
        body_of_(body_of),
        terms_(terms),
        workers_(std::clamp<std::size_t>(lines_.size(), 1, terms.threads)),
        children_({.program = api::own_program, .most_idle = workers_}) {
    terms_.format = api::Format::json;
    terms_.threads /= static_cast<unsigned>(workers_);
    terms_.granted_bytes = terms_.limits.memory_bytes /= workers_;
    terms_.unasked_seconds = std::numeric_limits<double>::infinity();
  }

  bool run() {
    std::vector<std::jthread> others;
    for (std::size_t i = 1; i < workers_; ++i) others.emplace_back([this] { work(); });
    work();
    others.clear();
    return all_succeeded_;
  }

 private:
  void work() {
    std::unique_lock lock(mutex_);
    while (next_ < lines_.size() && std::cout) {
      const std::size_t line = next_++;
      lock.unlock();
      api::Reply reply = answer(lines_[line]);
      lock.lock();
      all_succeeded_ &= reply.status == 200;
      waiting_bytes_ += reply.body.size();
      waiting_.emplace(line, std::move(reply.body));
      print_in_order();
      has_printed_.wait(lock, [&] { return waiting_bytes_ <= most_waiting_bytes; });
    }
  }

  void print_in_order() {
    for (; !waiting_.empty() && waiting_.begin()->first == printed_; ++printed_) {
      const std::string reply = std::move(waiting_.extract(waiting_.begin()).mapped());
      waiting_bytes_ -= reply.size();
      std::cout << reply << '\n';
    }
    has_printed_.notify_all();
  }

  api::Reply answer(std::string_view line) {
    using Stage = api::Call::Stage;
    try {
      const std::string body = body_of_(line);
      const api::Errand errand{operation_.name, body, terms_};
      const Control control{
          .allow_memory = [&](std::size_t bytes) { return bytes <= small_bytes; }};
      api::Errand small = errand;
      small.terms.unasked_seconds = small_seconds;
      if (auto reply = api::try_small_work(operation_, small, control).reply)
        return std::move(*reply);
      api::Call call(children_, errand, [&](std::size_t) { return terms_.granted_bytes; });
      call.allow_helpers(terms_.threads - 1);
      while (call.advance(api::Call::Clock::now() + std::chrono::milliseconds(20)) !=
             Stage::ended) {
        if (call.stage() == Stage::read) call.proceed(terms_.granted_bytes);
        // Whoever reads the replies need not wait for this line to get the earlier ones.
        const std::scoped_lock lock(mutex_);
        std::cout.flush();
      }
      return call.take_reply();
    } catch (...) {
      return api::to_problem(std::current_exception()).reply();
    }
  }

  const api::OperationInfo& operation_;
  const std::vector<std::string_view> lines_;
  const BodyOfLine& body_of_;
  api::ErrandTerms terms_;
  const std::size_t workers_;
  api::ChildPool children_;

  std::mutex mutex_;
  std::condition_variable has_printed_;
  std::size_t next_ = 0;
  std::size_t printed_ = 0;
  /// The replies that follow a line which has none yet.
  std::map<std::size_t, std::string> waiting_;
  std::size_t waiting_bytes_ = 0;
  bool all_succeeded_ = true;
};

}  // namespace

bool run_batch(const api::OperationInfo& operation, std::string_view lines,
               const BodyOfLine& body_of, const api::ErrandTerms& terms) {
  return Batch(operation, lines, body_of, terms).run();
}

}  // namespace truncres::cli
