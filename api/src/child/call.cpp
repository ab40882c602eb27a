#include "api/call.hpp"

#include <algorithm>
#include <exception>
#include <system_error>
#include <utility>

#include "api/problem.hpp"
#include "child/child.hpp"

namespace truncres::api {
namespace {

/// Our own code stops within about this long, and a new child costs about as much.
constexpr std::chrono::milliseconds time_to_stop{15};
constexpr std::chrono::microseconds readiness_period{200};
constexpr std::size_t least_bytes_to_retry = std::size_t{64} << 20;

template <class Error>
Reply reply_to(const Error& error) {
  return to_problem(std::make_exception_ptr(error)).reply();
}

std::unique_ptr<Child> new_child(const ChildOptions& options) {
  try {
    return std::make_unique<Child>(options);
  } catch (const std::system_error& error) {
    throw Problem(problems::no_process,
                  std::string("cannot start a process to compute in: ") + error.what() +
                      "; see the limits on processes (ulimit -u, pids.max) and on open files");
  }
}

Reply reply_within(Message message) {
  auto& parts = message.parts;
  return {static_cast<int>(message.number), std::move(parts[0]), std::move(parts[1]),
          std::move(parts[2])};
}

std::vector<std::string> split_at_nuls(std::string_view joined) {
  std::vector<std::string> texts;
  for (std::size_t end = 0; (end = joined.find('\0')) != std::string_view::npos;) {
    texts.emplace_back(joined.substr(0, end));
    joined.remove_prefix(end + 1);
  }
  return texts;
}

}  // namespace

Call::Call(ChildPool& pool, const Errand& errand, Grant grant)
    : pool_(pool), errand_(errand), grant_(std::move(grant)) {
  start();
}

Call::~Call() { stop(); }

void Call::start() {
  child_ = pool_.take_idle();
  is_child_new_ = !child_;
  if (is_child_new_) child_ = new_child(pool_.options_);
  Board& board = child_->board();
  board.stop = board.wants_helpers = false;
  board.begun = board.timeout = 0;
  board.helpers_allowed = 0;
  board.progress = 0;
  idle_time_ = {};
  is_sent_ = false;
  send_when_ready();
}

// A child that is still starting could not be stopped in time, and would be killed for nothing.
void Call::send_when_ready() {
  if (is_sent_ || !child_->board().is_ready) return;
  is_sent_ = true;
  child_->channel().send(
      MessageKind::errand, 0,
      {bytes_of(errand_.terms), errand_.operation, errand_.body, errand_.p_rows, errand_.q_rows});
}

Call::Stage Call::advance(Clock::time_point until) {
  if (std::exchange(is_paused_, false)) {
    idle_time_ += Clock::now() - idle_since_;
    child_->signal(SIGCONT);
  }
  while (stage_ == Stage::working) {
    send_when_ready();
    const Clock::time_point next = is_sent_ ? deadline() : Clock::now() + readiness_period;
    std::optional<Message> message = child_->channel().receive(std::min(until, next));
    const bool has_died = !message && child_->has_died();
    // It may have retired with the end of its reply still on the way.
    if (has_died) message = child_->channel().receive(Clock::now() + time_to_stop);
    const bool is_late = Clock::now() >= deadline();
    if (message) handle(std::move(*message));
    if (is_late) {
      end(reply_to(DeadlineExceeded()));
    } else if (has_died && !message) {
      handle_death();
    } else if (Clock::now() >= until) {
      break;
    }
  }
  return stage_;
}

void Call::handle(Message message) {
  if (message.kind == MessageKind::need) {
    const std::size_t granted = grant_(message.number);
    if (granted < message.number) return child_->channel().send(MessageKind::answer, 0);
    child_->channel().send(MessageKind::answer, errand_.terms.granted_bytes = granted);
  } else if (message.kind == MessageKind::read) {
    reading_ = {from_bytes<Cost>(message.parts[0]), static_cast<unsigned>(message.number),
                split_at_nuls(message.parts[1])};
    stage_ = Stage::read;
    idle_since_ = Clock::now();
  } else {
    pool_.give_back(std::move(child_));
    end(reply_within(std::move(message)));
  }
}

void Call::handle_death() {
  // One that was killed or has retired while it was idle says nothing about this errand.
  if (!is_child_new_ && !has_begun()) return start();
  const std::size_t lacked = child_->board().lacked_bytes;
  if (lacked == 0) {
    crash_ = child_->cause_of_death();
    return end(Problem(problems::crashed, "the process computing this request " + *crash_).reply());
  }
  const std::size_t limit = errand_.terms.limits.memory_bytes;
  std::size_t& granted = errand_.terms.granted_bytes;
  if (granted >= limit || lacked > limit) {
    return end(
        Problem(problems::limit_exceeded,
                "the memory that the request needs is over the limit of " + format_bytes(limit))
            .reply());
  }
  const std::size_t wanted =
      granted > limit / 4 ? limit : std::max({4 * granted, lacked, least_bytes_to_retry});
  granted = grant_(std::min(wanted, limit));
  if (granted < std::min(wanted, limit)) return end(reply_to(std::bad_alloc()));
  start();
}

void Call::pause() {
  if (stage_ != Stage::working || std::exchange(is_paused_, true)) return;
  child_->signal(SIGSTOP);
  idle_since_ = Clock::now();
}

void Call::proceed(std::size_t granted_bytes) {
  idle_time_ += Clock::now() - idle_since_;
  stage_ = Stage::working;
  errand_.terms.granted_bytes = granted_bytes;
  child_->channel().send(MessageKind::answer, std::max<std::size_t>(granted_bytes, 1));
}

bool Call::has_begun() const { return child_->board().begun != 0; }

std::optional<Call::Clock::duration> Call::timeout() const {
  const Clock::rep ticks = child_->board().timeout;
  return ticks != 0 ? std::optional(Clock::duration(ticks)) : std::nullopt;
}

double Call::progress() const { return child_->board().progress; }

void Call::allow_helpers(unsigned count) { child_->board().helpers_allowed = count; }

bool Call::wants_helpers() {
  Board& board = child_->board();
  return board.wants_helpers.exchange(false) || board.helpers_busy > 0;
}

Call::Clock::time_point Call::deadline() const {
  const std::optional<Clock::duration> allowed = timeout();
  if (!allowed) return Clock::time_point::max();
  return Clock::time_point(Clock::duration(child_->board().begun)) + *allowed + idle_time_;
}

void Call::end(Reply reply) {
  stop();
  reply_ = std::move(reply);
  stage_ = Stage::ended;
}

std::optional<Reply> Call::stop() noexcept {
  std::unique_ptr<Child> child = std::move(child_);
  if (!child || !child->is_ours() || child->channel().is_sending()) return std::nullopt;
  if (!is_sent_) {
    if (!child->has_died()) pool_.give_back(std::move(child));
    return std::nullopt;
  }
  Channel& channel = child->channel();
  child->board().stop = true;
  child->signal(SIGCONT);
  if (stage_ == Stage::read) channel.send(MessageKind::answer, 0);
  const Clock::time_point give_up = Clock::now() + time_to_stop;
  try {
    while (std::optional<Message> message = channel.receive(give_up)) {
      if (message->kind == MessageKind::reply) {
        pool_.give_back(std::move(child));
        if (message->number != 200) break;
        return reply_within(std::move(*message));
      }
      channel.send(MessageKind::answer, 0);
    }
  } catch (const std::exception&) {
    return std::nullopt;  // There is no room for the reply.
  }
  return std::nullopt;
}

}  // namespace truncres::api
