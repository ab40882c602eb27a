#include "child/channel.hpp"

#include <poll.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/socket.h>

#include <algorithm>
#include <cerrno>
#include <utility>

namespace truncres::api {
namespace {

constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;
/// Shorter parts lie on the heap, whose pages the next errand will want again.
constexpr std::size_t shortest_discarded = std::size_t{32} << 20;

/// Applies `advice` to the whole huge pages within the range, and returns where those end.
const char* advise_pages(const char* begin, const char* end, int advice) {
  const char* first = begin + (-reinterpret_cast<std::uintptr_t>(begin) & (huge_page_bytes - 1));
  if (end - first < std::ptrdiff_t{huge_page_bytes}) return begin;
  const std::size_t length = (end - first) / huge_page_bytes * huge_page_bytes;
  madvise(const_cast<char*>(first), length, advice);
  return first + length;
}

bool would_block() { return errno == EAGAIN || errno == EINTR; }

}  // namespace

void Channel::send(MessageKind kind, std::uint64_t number, const Parts& parts) {
  header_out_ = {kind, number, {}};
  std::ranges::transform(parts, header_out_.sizes.begin(), &std::string_view::size);
  outgoing_[0] = bytes_of(header_out_);
  std::ranges::copy(parts, outgoing_.begin() + 1);
  next_out_ = 0;
  write_some();
}

void Channel::flush_and_discard() {
  while (is_sending() && !is_closed_) {
    const std::size_t part = next_out_;
    const bool is_long = outgoing_[part].size() >= shortest_discarded;
    for (const char* kept = outgoing_[part].data(); next_out_ == part && !is_closed_;) {
      if (!write_some()) await(POLLOUT, Clock::time_point::max());
      if (is_long) kept = advise_pages(kept, outgoing_[part].data(), MADV_DONTNEED);
    }
  }
}

std::optional<Message> Channel::receive(Clock::time_point until) {
  const Clock::time_point end_of_spin = Clock::now() + spin_;
  for (bool has_moved = false; !is_closed_;) {
    if (!has_moved && Clock::now() < end_of_spin) {
      sched_yield();
    } else if (!has_moved) {
      await(is_sending() ? POLLOUT : POLLIN, until);
    }
    has_moved = is_sending() ? write_some() : read_some();
    if (has_message()) {
      header_bytes_in_ = 0;
      return Message{header_in_.kind, header_in_.number, std::exchange(incoming_, {})};
    }
    if (Clock::now() >= until) break;
  }
  return std::nullopt;
}

bool Channel::write_some() {
  std::array<iovec, message_parts + 1> pieces{};
  std::ranges::transform(outgoing_, pieces.begin(), [](std::string_view rest) {
    return iovec{const_cast<char*>(rest.data()), rest.size()};
  });
  msghdr message{};
  message.msg_iov = pieces.data();
  message.msg_iovlen = pieces.size();
  const ssize_t written = sendmsg(socket_, &message, MSG_DONTWAIT | MSG_NOSIGNAL);
  if (written < 0) {
    is_closed_ = !would_block();
    return false;
  }
  for (std::size_t left = written; is_sending(); ++next_out_) {
    std::string_view& rest = outgoing_[next_out_];
    const std::size_t sent = std::min(left, rest.size());
    rest.remove_prefix(sent);
    left -= sent;
    if (!rest.empty()) break;
  }
  return true;
}

bool Channel::read_some() {
  const ssize_t count = recv(socket_, buffer_.data(), buffer_.size(), MSG_DONTWAIT);
  if (count <= 0) {
    is_closed_ = count == 0 || !would_block();
    return false;
  }
  accept({buffer_.data(), static_cast<std::size_t>(count)});
  return true;
}

// The two ends take turns, so the bytes never reach into a further message.
void Channel::accept(std::string_view bytes) {
  const std::size_t of_header = bytes.copy(reinterpret_cast<char*>(&header_in_) + header_bytes_in_,
                                           sizeof header_in_ - header_bytes_in_);
  header_bytes_in_ += of_header;
  bytes.remove_prefix(of_header);
  for (std::size_t i = 0; i < message_parts && !bytes.empty(); ++i) {
    std::string& part = incoming_[i];
    const std::size_t size = header_in_.sizes[i];
    if (part.capacity() < size) {
      part.reserve(size);
      // Faulting in small pages would take longer than the copy.
      advise_pages(part.data(), part.data() + size, MADV_HUGEPAGE);
    }
    const std::string_view piece = bytes.substr(0, size - part.size());
    part += piece;
    bytes.remove_prefix(piece.size());
  }
}

bool Channel::has_message() const {
  return header_bytes_in_ == sizeof header_in_ &&
         std::ranges::equal(incoming_, header_in_.sizes, {}, &std::string::size);
}

void Channel::await(short events, Clock::time_point until) const {
  const std::chrono::nanoseconds left = std::max(until - Clock::now(), Clock::duration::zero());
  const timespec timeout{left.count() / std::nano::den, left.count() % std::nano::den};
  pollfd watched{socket_, events, 0};
  ppoll(&watched, 1, until == Clock::time_point::max() ? nullptr : &timeout, nullptr);
}

}  // namespace truncres::api
