#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "child/protocol.hpp"

namespace truncres::api {

inline constexpr std::size_t message_parts = 5;

struct Message {
  MessageKind kind{};
  std::uint64_t number = 0;
  std::array<std::string, message_parts> parts{};
};

/// One end of the socket between a parent and its child. A message without parts allocates nothing,
/// so it can ask for memory when there is none.
class Channel {
 public:
  using Clock = std::chrono::steady_clock;
  using Parts = std::array<std::string_view, message_parts>;

  /// The socket stays the caller's.
  Channel(int socket, std::chrono::microseconds spin) : socket_(socket), spin_(spin) {}

  /// Sends as much as the socket takes at once, and leaves the rest to receive(). The parts must
  /// last for as long as is_sending().
  void send(MessageKind kind, std::uint64_t number, const Parts& parts = {});
  [[nodiscard]] bool is_sending() const { return next_out_ < outgoing_.size(); }

  /// Returns when all is sent. Long parts are returned to the system page by page, so that a large
  /// reply is not held twice; their contents are lost.
  void flush_and_discard();

  /// Nothing if no whole message has come by `until`, or if the other end has closed.
  [[nodiscard]] std::optional<Message> receive(Clock::time_point until = Clock::time_point::max());
  [[nodiscard]] bool is_closed() const { return is_closed_; }

 private:
  struct Header {
    MessageKind kind;
    std::uint64_t number;
    std::array<std::uint64_t, message_parts> sizes;
  };

  /// Each returns whether it has moved any bytes.
  bool write_some();
  bool read_some();
  void accept(std::string_view bytes);
  [[nodiscard]] bool has_message() const;
  void await(short events, Clock::time_point until) const;

  const int socket_;
  const std::chrono::microseconds spin_;
  bool is_closed_ = false;

  Header header_out_{};
  /// What is left of the header and of each part, and the first of them that is not empty.
  std::array<std::string_view, message_parts + 1> outgoing_{};
  std::size_t next_out_ = outgoing_.size();

  Header header_in_{};
  std::size_t header_bytes_in_ = 0;
  std::array<std::string, message_parts> incoming_{};
  std::array<char, 64 << 10> buffer_;
};

}  // namespace truncres::api
