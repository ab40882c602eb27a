#include "runtime/body_memory.hpp"

#include <doctest/doctest.h>

#include <list>
#include <random>

using truncres::server::BodyMemory;
using truncres::server::Lease;
using truncres::server::Upload;

TEST_CASE("a chunked upload may take all that finished bodies leave") {
  BodyMemory memory(1000);
  Lease finished(memory.share());
  REQUIRE(finished.grow_to(100));
  Upload upload(memory, std::nullopt, 1000);
  for (std::size_t bytes = 1; bytes <= 900; ++bytes) REQUIRE(upload.grow_to(bytes));
  CHECK_FALSE(upload.grow_to(901));
  const Lease body = upload.finish(850);
  CHECK(memory.used() == 950);
}

TEST_CASE("uploads of known and unknown length all finish, in any order") {
  constexpr std::size_t share = 200;
  struct Sender {
    Sender(BodyMemory& memory, std::size_t bytes, bool is_chunked)
        : upload(memory, is_chunked ? std::nullopt : std::optional(bytes), share), length(bytes) {}
    Upload upload;
    std::size_t length;
    std::size_t sent = 0;
  };
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    BodyMemory memory(share);
    std::list<Sender> senders;
    for (int i = 0; i < 8; ++i) {
      senders.emplace_back(memory, i < 2 ? share : 1 + random() % share, random() % 2 == 0);
    }
    for (int step = 0; step < 100000 && !senders.empty(); ++step) {
      const auto sender = std::next(senders.begin(), std::ptrdiff_t(random() % senders.size()));
      if (!sender->upload.grow_to(sender->sent + 1)) continue;
      REQUIRE(sender->upload.bytes() >= ++sender->sent);
      if (sender->sent == sender->length) senders.erase(sender);
    }
    REQUIRE(senders.empty());
    CHECK(memory.used() == 0);
  }
}
