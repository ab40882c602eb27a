#include "jobs/preferences.hpp"

#include <doctest/doctest.h>

#include <string>

namespace truncres::jobs {
namespace {

TEST_CASE("the Prefer header") {
  struct Case {
    std::string header;
    bool respond_async;
    long wait_milliseconds;
  };
  for (const Case& expected : {
           Case{"", false, 0},
           Case{"respond-async", true, 0},
           Case{"Respond-Async , WAIT = 5", true, 5000},
           Case{"wait=\"2\",respond-async", true, 2000},
           Case{"respond-async; wait=0.5", true, 500},
           Case{"wait=1, wait=2", false, 1000},
           Case{"wait=99999999999999999999999", false, 300'000},
           Case{"respond-async, wait=-1", true, 0},
           Case{"respond-async, wait=nan", true, 0},
           Case{"respond-async, wait=5s", true, 0},
           Case{"respond-async, wait=", true, 0},
           Case{"respond-asynchronously", false, 0},
           Case{"return=minimal; wait=5", false, 0},
           Case{R"(note="a\", respond-async, b", wait=1)", false, 1000},
           Case{"\"\\", false, 0},
       }) {
    CAPTURE(expected.header);
    const Preferences preferences = parse_preferences(expected.header);
    CHECK(preferences.respond_async == expected.respond_async);
    CHECK(preferences.wait.count() == expected.wait_milliseconds);
  }
}

}  // namespace
}  // namespace truncres::jobs
