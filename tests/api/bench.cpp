// Times the reading of requests of each form, without the algebra. Usage: api_bench [NAME_PART]
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "api/json_writer.hpp"
#include "api/request.hpp"

namespace {

using truncres::api::JsonWriter;
using Clock = std::chrono::steady_clock;

constexpr std::uint64_t p30 = 998244353;
constexpr std::uint64_t p60 = (std::uint64_t{1} << 60) - 93;

enum class Form { numbers, strings, terms, text };

/// A dense random polynomial of degree d with k coefficients a row, each below `bound`.
void write_random(JsonWriter& json, Form form, std::size_t d, std::size_t k, std::uint64_t bound) {
  static std::mt19937_64 random;
  std::string text = "0";
  JsonWriter lists;
  lists.begin_object().key(form == Form::terms ? "terms" : "dense").begin_array();
  for (std::size_t j = 0; j <= d; ++j) {
    if (form != Form::terms) lists.begin_array();
    for (std::size_t i = 0; i < k; ++i) {
      const std::string c = std::to_string(random() % bound);
      if (form == Form::numbers) lists.raw(c);
      if (form == Form::strings) lists.value(c);
      if (form == Form::terms) lists.begin_array().raw(c).value(i).value(j).end_array();
      if (form != Form::text) continue;
      text.append(" + ").append(c).append("*x^").append(std::to_string(i));
      text.append("*y^").append(std::to_string(j));
    }
    if (form != Form::terms) lists.end_array();
  }
  form == Form::text ? json.value(text) : json.raw(lists.end_array().end_object().take());
}

std::string random_request(Form form, std::size_t d, std::size_t k, std::uint64_t p) {
  JsonWriter json;
  json.begin_object().member("characteristic", p).member("k", k);
  for (const char* side : {"P", "Q"})
    write_random(json.key(side), form, d, k, p != 0 ? p : 1 << 16);
  return json.end_object().take();
}

/// Dense operands of degree d over GF(p^4), with k expanded coefficients a row.
std::string extension_request(std::size_t d, std::size_t k) {
  std::mt19937_64 random;
  JsonWriter json;
  json.begin_object().member("characteristic", p30).member("extension", "a^4 - 3").member("k", k);
  for (const char* side : {"P", "Q"}) {
    json.key(side).begin_object().key("dense").begin_array();
    for (std::size_t j = 0; j <= d; ++j) {
      json.begin_array();
      for (std::size_t i = 0; i < k; ++i) {
        std::string sum;
        for (const char* rest : {"*a^3 + ", "*a^2 + ", "*a + ", ""})
          sum.append(std::to_string(random() % p30)).append(rest);
        json.value(sum);
      }
      json.end_array();
    }
    json.end_array().end_object();
  }
  return json.end_object().take();
}

std::string text_request(std::string_view text, std::uint64_t p) {
  JsonWriter json;
  json.begin_object().member("characteristic", p).member("k", 1);
  return json.member("P", text).member("Q", "y").end_object().take();
}

/// The best of three runs or more.
double seconds_to_read(const std::string& body) {
  const auto& operation = *truncres::api::find_operation("resultant");
  const Clock::time_point end = Clock::now() + std::chrono::milliseconds(300);
  Clock::duration best = Clock::duration::max();
  for (int run = 0; run < 3 || Clock::now() < end; ++run) {
    const Clock::time_point start = Clock::now();
    const truncres::api::Request request(operation, body, {});
    best = std::min(best, Clock::now() - start);
  }
  return std::chrono::duration<double>(best).count();
}

struct Workload {
  std::string_view name;
  std::string (*body)();
};

const std::vector<Workload> workloads{
    {"dense, d = k = 1024, p30", [] { return random_request(Form::numbers, 1024, 1024, p30); }},
    {"dense strings, d = k = 1024, p60",
     [] { return random_request(Form::strings, 1024, 1024, p60); }},
    {"dense, d = k = 1024, Q", [] { return random_request(Form::numbers, 1024, 1024, 0); }},
    {"terms, d = k = 1024, p30", [] { return random_request(Form::terms, 1024, 1024, p30); }},
    {"text, d = k = 1024, p30", [] { return random_request(Form::text, 1024, 1024, p30); }},
    {"text, d = k = 1024, Q", [] { return random_request(Form::text, 1024, 1024, 0); }},
    {"dense, d = k = 512, p30^4", [] { return extension_request(512, 512); }},
    {"small dense, d = 4, k = 8, p30", [] { return random_request(Form::numbers, 4, 8, p30); }},
    {"small text, d = 4, k = 8, p30", [] { return random_request(Form::text, 4, 8, p30); }},
    {"power (x+y+1)^1000, p60", [] { return text_request("(x+y+1)^1000", p60); }},
    {"power (x+y+1)^300, Q", [] { return text_request("(x+y+1)^300", 0); }},
    {"power (y^2-x^3)^2000, p60", [] { return text_request("(y^2-x^3)^2000", p60); }},
};

}  // namespace

int main(int argc, char** argv) {
  std::printf("%-36s %10s %10s %12s\n", "request", "MB", "ms", "s per 50 MB");
  for (const Workload& workload : workloads) {
    if (argc > 1 && workload.name.find(argv[1]) == std::string_view::npos) continue;
    const std::string body = workload.body();
    const double megabytes = static_cast<double>(body.size()) / 1e6;
    const double seconds = seconds_to_read(body);
    std::printf("%-36s %10.4f %10.4f", workload.name.data(), megabytes, seconds * 1e3);
    if (megabytes > 1) std::printf(" %12.3f", seconds * 50 / megabytes);
    std::puts("");
  }
}
