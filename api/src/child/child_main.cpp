#include "api/child_main.hpp"

#include <fcntl.h>
#include <gmpxx.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <thread>

#include "api/errand.hpp"
#include "api/heap.hpp"
#include "api/problem.hpp"
#include "api/resources.hpp"
#include "child/child.hpp"
#include "child/helper_pool.hpp"
#include "child/memory_cap.hpp"
#include "quota.hpp"

namespace truncres::api {
namespace {

/// After shorter work it is not worth looking at the heap.
constexpr std::chrono::milliseconds brief_errand{5};
/// After this long without an errand, freed memory goes back to the system.
constexpr std::chrono::seconds quiet_child{3};
/// Libraries keep tables and caches. A child that has grown by this much makes way for a new one.
constexpr std::size_t most_growth = std::size_t{64} << 20;

Board& find_board() {
  const bool is_sealed = fcntl(STDERR_FILENO, F_GET_SEALS) == (F_SEAL_GROW | F_SEAL_SHRINK);
  void* page = is_sealed ? mmap(nullptr, board_file_bytes, PROT_READ | PROT_WRITE, MAP_SHARED,
                                STDERR_FILENO, 0)
                         : MAP_FAILED;
  if (page != MAP_FAILED) return *static_cast<Board*>(page);
  std::fputs("truncres: only truncres itself can start a child\n", stderr);
  _exit(2);
}

void close_inherited_files() {
  std::error_code unlisted;
  std::vector<int> open;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd", unlisted)) {
    open.push_back(std::stoi(entry.path().filename()));
  }
  for (const int file : open) {
    if (file > STDERR_FILENO) close(file);
  }
}

/// Frees `packed`.
std::vector<std::vector<std::int64_t>> unpack_rows(std::string& packed) {
  constexpr std::size_t word = sizeof(std::int64_t);
  std::vector<std::vector<std::int64_t>> rows;
  for (std::string_view rest = packed; !rest.empty();) {
    auto& row = rows.emplace_back(from_bytes<std::uint64_t>(rest));
    rest.remove_prefix(word +
                       rest.copy(reinterpret_cast<char*>(row.data()), word * row.size(), word));
  }
  std::string().swap(packed);
  return rows;
}

class ErrandRunner {
 public:
  explicit ErrandRunner(Board& board) : board_(board) {}

  [[noreturn]] void run() {
    std::thread(&ErrandRunner::watch_parent, this).detach();
    const std::size_t first_base = memory_.measure_base();
    board_.is_ready = true;
    for (bool is_trimmed = true; !channel_.is_closed();) {
      std::optional<Message> errand =
          channel_.receive(is_trimmed ? Clock::time_point::max() : Clock::now() + quiet_child);
      is_trimmed = !errand;
      if (errand && take(*errand) < brief_errand) continue;
      is_trimmed ? trim_heap() : trim_heap_if_large();
      const std::size_t stacks = helpers_.threads() * stack_bytes();
      if (memory_.measure_base() > first_base + stacks + board_.kept_bytes + most_growth) break;
    }
    _exit(EXIT_SUCCESS);
  }

 private:
  /// The system sends the signal when the thread that started the child ends, which need not be the
  /// parent's end. Unlike any other that can be handled, this one reaches a child that is paused.
  [[noreturn]] void watch_parent() {
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCONT);
    for (int signal = 0; getppid() == board_.parent; sigwait(&awaited, &signal)) {
      const std::scoped_lock lock(stopping_);
      if (board_.stop) stop_.request_stop();
    }
    _exit(EXIT_SUCCESS);
  }

  /// Returns how long it took.
  Clock::duration take(Message& errand) {
    const Clock::time_point start = Clock::now();
    board_.begun = start.time_since_epoch().count();
    Reply reply;
    try {
      reply = answer(errand.parts);
    } catch (...) {
      reply = to_problem(std::current_exception()).reply();
    }
    memory_.lift();
    channel_.send(MessageKind::reply, reply.status, {reply.content_type, reply.body, reply.text});
    channel_.flush_and_discard();
    return Clock::now() - start;
  }

  Reply answer(std::array<std::string, message_parts>& parts) {
    auto& [packed_terms, operation, body, p_rows, q_rows] = parts;
    const auto terms = from_bytes<ErrandTerms>(packed_terms);
    if (terms.work == ErrandTerms::Work::to_decimal) return {.body = mpz_class(body, 16).get_str()};
    if (terms.work == ErrandTerms::Work::to_hexadecimal) {
      return {.body = mpz_class(body, 10).get_str(16)};
    }
    Control control{.stop = new_stop_token(), .threads = terms.threads};
    control.borrow_thread = std::bind_front(&HelperPool::lend, &helpers_);
    const Request request = read(operation, body, p_rows, q_rows, terms, control);
    std::string().swap(body);
    const Cost& cost = request.cost();
    const bool may_go_on =
        cost.seconds <= terms.unasked_seconds && cost.bytes <= terms.granted_bytes;
    memory_.impose(may_go_on ? memory_.granted() : await_leave(request), terms.limits.memory_bytes,
                   0);
    control.allow_memory = std::bind_front(&MemoryCap::allow, &memory_);
    control.progress = [this](double done) { board_.progress = done; };
    return request.run(terms.format, control);
  }

  Request read(std::string_view name, std::string_view body, std::string& p_rows,
               std::string& q_rows, const ErrandTerms& terms, Control control) {
    const OperationInfo* operation = find_operation(name);
    if (operation == nullptr) throw InvalidInput("there is no such operation");
    const std::size_t copied = body.size() + p_rows.size() + q_rows.size();
    const auto p = unpack_rows(p_rows);
    const auto q = unpack_rows(q_rows);
    // The copy counts where there is room for it, but no request is refused on its account.
    const std::size_t limit = terms.limits.memory_bytes;
    memory_.impose(terms.granted_bytes, limit, copied);
    control.allow_memory = [&](std::size_t level) {
      return memory_.allow(std::min(level + copied, limit));
    };
    const auto keep_time = [this](Clock::duration timeout) { board_.timeout = timeout.count(); };
    return {*operation, body, terms.limits, control, terms.edition, {p, q}, keep_time};
  }

  /// Shows the parent what was read, and returns the memory that it grants.
  std::size_t await_leave(const Request& request) {
    memory_.lift();
    std::string warnings;
    for (std::string warning : request.warnings()) {
      std::erase(warning, '\0');
      warnings += warning + '\0';
    }
    channel_.send(MessageKind::read, request.edition(), {bytes_of(request.cost()), warnings});
    const std::optional<Message> leave = channel_.receive();
    if (!leave || leave->number == 0) throw Cancelled();
    return leave->number;
  }

  std::stop_token new_stop_token() {
    const std::scoped_lock lock(stopping_);
    stop_ = {};
    if (board_.stop) stop_.request_stop();
    return stop_.get_token();
  }

  Board& board_;
  Channel channel_{STDIN_FILENO, board_.spin};
  MemoryCap memory_{channel_, board_};
  HelperPool helpers_{board_, memory_};
  std::mutex stopping_;
  std::stop_source stop_;
};

}  // namespace

void child_main() {
  Board& board = find_board();
  const sigset_t held = signals_held_by_child();
  pthread_sigmask(SIG_SETMASK, &held, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGCONT);
  prctl(PR_SET_NAME, "truncres-child");
  close_inherited_files();
  // If the machine or the container runs out of memory, a child is the one to kill.
  std::ofstream("/proc/self/oom_score_adj") << 1000;
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  configure_heap(board.kept_bytes, 1);
  ErrandRunner(board).run();
}

}  // namespace truncres::api
