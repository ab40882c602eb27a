#include <stop_token>
#include <vector>

#include "api/encoding.hpp"
#include "support.hpp"
#include "text/lexical/numeral.hpp"

namespace truncres::api::test {
namespace {

std::string with_p(std::string_view p, std::string_view characteristic = "0") {
  return std::string(R"({"Q": "y", "P": )")
      .append(p)
      .append(R"(, "characteristic": )")
      .append(characteristic)
      .append("}");
}

TEST_CASE("digits are found and converted at every length and alignment") {
  const std::string digits = "18446744073709551615";
  for (std::size_t length = 0; length <= digits.size(); ++length) {
    const std::string run = digits.substr(0, length);
    CHECK(text::to_word(run).value() == (run.empty() ? 0 : std::stoull(run)));
    for (int byte = 0; byte < 256; ++byte) {
      const std::string text = run + static_cast<char>(byte) + "x12345678";
      REQUIRE(text::skip_digits(text, 0) == length + (byte >= '0' && byte <= '9' ? 1 : 0));
    }
  }
  CHECK_FALSE(text::to_word("18446744073709551616").has_value());
}

TEST_CASE("rows and terms are read exactly") {
  CHECK(reading_of(with_p(R"({"dense": [[-0, 0.1, "-3/4"], [], [1E2, "2^70"], [0], []]})")) ==
        "1180591620717411303424*x*y^2 + 100*y^2 - 3/4*x^2 + 1/10*x");
  CHECK(reading_of(with_p(R"({"terms": [[2, 1, 0], ["5", "0", 3.0], [-2, 1, 0], [1, 0, 3]]})")) ==
        "6*y^3");
  CHECK(reading_of(with_p(R"({"dense": [[-1, "-8", 18446744073709551616, "1\/2"], [7]]})", "7")) ==
        "4*x^3 + 2*x^2 + 6*x + 6");
  CHECK(reading_of(with_p(R"({"dense": []})")) == "0");
  CHECK(reading_of(with_p(R"-({"dense": [["[1]", 2, 3], ["pow(2, 2)"]]})-")) ==
        "4*y + 3*x^2 + 2*x + 1");
  const std::string long_number = repeated("1234567890", 50);
  CHECK(reading_of(with_p(R"({"dense": [[)" + long_number + "]]}")) == long_number);
}

TEST_CASE("rows that the caller holds are read as their digits would be") {
  const std::vector<std::vector<std::int64_t>> rows{{-1, INT64_MIN, 0}, {}, {INT64_MAX}, {0}};
  const std::string_view digits =
      R"({"dense": [[-1, -9223372036854775808], [], [9223372036854775807]]})";
  const std::string_view blank = R"({"dense": []})";
  for (const std::string_view ring : {"0", "7", R"("2^89 - 1")", R"(0, "at": "I")"}) {
    CHECK(read(with_p(blank, ring), {}, {}, {.p = rows}).first() ==
          read(with_p(digits, ring)).first());
  }
  check_refusal(refusal_of([&] { read(with_p(blank), {.degree = 2}, {}, {.p = rows}); }),
                problems::limit_exceeded, "degree");
}

TEST_CASE("a row too heavy to store at once is stored whole") {
  const Polynomial row =
      read(with_p(R"({"dense": [[0)" + repeated(",-0.5", 9000) + "]]}")).first().parts().at({});
  CHECK(row.term_count() == 9000);
  CHECK(row.coefficient(9000, 0) == mpq_class(-1, 2));
}

TEST_CASE("settings may be numbers, strings or null") {
  const Input input = read(
      R"({"at": "-1/2", "k": "1e1", "P": "y", "timeout": 0.25, "Q": "y", "variable": null,
          "characteristic": "2^2^4 + 1", "\u0065liminate": "y"})");
  CHECK(input.field().characteristic() == 65537);
  CHECK(input.expansion.at == Coordinates{32768});
  CHECK(input.expansion.k == std::optional<std::size_t>(10));
  CHECK((input.timeout == std::chrono::milliseconds(250)));
  const std::string patient = with_text("y", R"("timeout": 1e400)");
  CHECK((read(patient, {.timeout_seconds = 2}).timeout == std::chrono::seconds(2)));
  CHECK_FALSE(read(with_text("y")).timeout.has_value());
}

TEST_CASE("UTF-16 and byte-order marks are decoded") {
  const std::u16string body = uR"({"P": "𝑦 − α", "Q": "y", "characteristic": 0})";
  for (const bool big_endian : {false, true}) {
    for (const std::u16string& text : {body, u'\uFEFF' + body}) {
      std::string bytes;
      for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
      }
      CHECK(reading_of(bytes) == "y - α");
      check_refusal(refusal(bytes + '\n'), problems::invalid_json, "UTF-16");
    }
  }
  CHECK(to_utf8("\uFEFFy²") == "y²");
  CHECK(reading_of(with_p(R"("\ud835\udc66\u00b2")")) == "y^2");
}

TEST_CASE("bytes that are not UTF-8 are Windows-1252") {
  CHECK(reading_of(with_p("\"y\xB2 \x96 2\xB7x\xB3 # caf\xE9\"")) == "y^2 - 2*x^3");
  CHECK(to_utf8("\x80" + repeated("\xE9", 5000)) == "€" + repeated("é", 5000));
  check_refusal(refusal(with_p("\"y\x81\"")), problems::invalid_json, "not UTF-8");
  check_refusal(refusal("\uFEFF" + with_p("\"y\xB2\"")), problems::invalid_json, "not UTF-8");
  CHECK(to_utf8("\xC0\xAF\xED\xA0\x80") == "À¯í\u00A0€");
}

TEST_CASE("a body that a shell or a client has mangled gets the cause named") {
  for (const auto& [body, cause] : std::vector<std::pair<std::string, std::string_view>>{
           {"'{P:y^2-x,Q:y,characteristic:0}'", "cmd.exe"},
           {R"('{"P":"y"}')", "single quotes"},
           {"{P:y^2-x,Q:y,characteristic:0}", "PowerShell"},
           {R"({\"P\":\"y\"})", "PowerShell"},
           {R"({""P"":""y""})", "cmd.exe"},
           {"System.Collections.Hashtable", "ConvertTo-Json"},
           {"-----7d\r\nContent-Disposition: form-data; name=\"P\"\r\n\r\ny\r\n-----7d--",
            "curl -F"},
           {"P=y&Q=x", "form"},
           {"@request.json", "file"},
           {std::string("\x1F\x8B\x08\0\0\0", 6), "gzip"},
       }) {
    const std::string sent(body);
    CAPTURE(sent);
    check_refusal(refusal(body), problems::invalid_json, cause);
  }
  check_refusal(refusal(R"("{\"P\": \"y\"}")"), problems::invalid_request, "quotes");
}

TEST_CASE("what is no JSON gets 400, before any other fault") {
  for (const std::string_view value : {"01",
                                       "1.",
                                       ".5",
                                       "+1",
                                       "-",
                                       "- 1",
                                       "1e",
                                       "NaN",
                                       "tru",
                                       "'y'",
                                       "[1,]",
                                       "[1 2]",
                                       "{1: 2}",
                                       R"({"a" 1})",
                                       "1/2",
                                       "\"y\n\"",
                                       R"("\cdot")",
                                       R"("\ud800")",
                                       R"("\u12")",
                                       R"("\udc00")",
                                       R"("\ud800\u0041")",
                                       R"("\udc00\ud800")",
                                       "\"y"}) {
    CAPTURE(value);
    const Problem problem = refusal(R"({"unknown": 1, "P": )" + std::string(value) + "}");
    check_refusal(problem, problems::invalid_json, "JSON");
    CHECK(problem.position().has_value());
  }
  check_refusal(refusal(" \n"), problems::invalid_json, "empty");
  check_refusal(refusal(with_p("\"y\"") + '\0'), problems::invalid_json, "the end");
  check_refusal(refusal("{\n  \"P\": \"y\",\n}"), problems::invalid_json, "line 3, column 1");
  check_refusal(refusal("[1, ]"), problems::invalid_json, "remove the comma");
  check_refusal(refusal("[1/2]"), problems::invalid_json, "in quotes");
}

TEST_CASE("an invalid request is refused with a pointer to the fault") {
  struct Case {
    std::string body;
    std::string_view pointer;
    std::string_view mention;
  };
  for (const Case& c : std::vector<Case>{
           {"[]", "", "object"},
           {R"({"characteristic": 0})", "/P", "missing"},
           {R"({"P": "y", "Q": "y"})", "/characteristic", "missing"},
           {with_text("y", R"("elimnate": "y")"), "/elimnate", "\"eliminate\""},
           {with_text("y", R"("prime": 7)"), "/prime", "\"characteristic\""},
           {with_text("y", R"("a/~": 7)"), "/a~1~0", "The fields are P, Q"},
           {with_text("y", R"("k": null, "k": 1)"), "/k", "twice"},
           {with_text("y", R"("k": -1)"), "/k", "at least 1"},
           {with_text("y", R"("k": true)"), "/k", "number"},
           {with_text("y", R"("timeout": 0)"), "/timeout", "above 0"},
           {with_text("y", R"("syntax": "maple")"), "/syntax", "standard"},
           {with_text("y", R"("eliminate": "x y")"), "/eliminate", "not a name"},
           {with_text("y", R"("variable": "y")"), "/variable", "eliminate"},
           {with_text("y", R"("operation": "inspect")"), "/operation", "leading-term"},
           {with_text("y", R"("operation": "discriminant")"), "/Q", "alone"},
           {with_text("y", R"("characteristic": 3, "at": "1/3")"), "/at", "denominator"},
           {R"({"P": "x", "Q": "2", "characteristic": 0})", "/eliminate", "no y"},
           {with_p("\"y\"", "561"), "/characteristic", "not a prime"},
           {with_p("\"y\"", "-7"), "/characteristic", "prime"},
           {with_p("\"y\"", "2.5"), "/characteristic", "prime"},
           {with_p("[[1]]"), "/P", "bare array"},
           {with_p("3"), "/P", "dense"},
           {with_p(R"({"rows": []})"), "/P", "'rows'"},
           {with_p(R"({"dense": [], "terms": []})"), "/P", "beside"},
           {with_p(R"({"dense": [], "dense": []})"), "/P", "twice"},
           {with_p(R"({"dense": [[1], 2]})"), "/P/dense/1", "list"},
           {with_p(R"({"dense": [[1], [2, 3, null]]})"), "/P/dense/1/2", "number"},
           {with_p(R"({"dense": [["1/7"]]})", "7"), "/P/dense/0/0", "denominator"},
           {with_p(R"({"terms": [[1, 2]]})"), "/P/terms/0", "3 entries"},
           {with_p(R"({"terms": [[1, 2, 3, 4]]})"), "/P/terms/0", "3 entries"},
           {with_p(R"({"terms": [[1, 0, -1]]})"), "/P/terms/0/2", "exponent"},
           {with_p(R"({"terms": [[1, 0.5, 1]]})"), "/P/terms/0/1", "exponent"},
       }) {
    CAPTURE(c.body);
    const Problem problem = refusal(c.body);
    check_refusal(problem, problems::invalid_request, c.mention);
    CHECK(problem.pointer() == c.pointer);
  }
}

TEST_CASE("each limit admits what reaches it and refuses what passes it") {
  const auto check = [](const std::string& within, const std::string& past, const Limits& limits) {
    CAPTURE(past.substr(0, 80));
    CHECK(refusal(within, limits).kind().status == 200);
    check_refusal(refusal(past, limits), problems::limit_exceeded, "over the limit of");
  };
  const auto nested = [](std::size_t levels) {
    return with_text(repeated("(", levels) + "y" + repeated(")", levels));
  };
  check(nested(1000), nested(1001), {});
  check(with_text("y" + repeated("^1", 1000)), with_text("y" + repeated("^1", 1003)), {});
  check(with_text(repeated("-", 100'000) + "y"), with_p(repeated("[", 100'000)), {});
  check(with_text("x^9"), with_text("x^10"), {.degree = 9});
  check(with_text("2^99 y"), with_text("y^2^99"), {.degree = 9});
  check(with_text("(y)"), with_text("((y))"), {.nesting = 1});
  check(with_text("y^4 (y^5 + 1)"), with_text("y^5 (y^5 + 1)"), {.degree = 9});
  check(with_text("(y^3 + 1)^3"), with_text("(y^5 + 1)(y^5 - 1)"), {.degree = 9});
  check(with_p(R"({"terms": [[1, 9, 9]]})"), with_p(R"({"terms": [[1, 10, 9]]})"), {.degree = 9});
  check(with_p(R"({"dense": [[1, 1]]})"), with_p(R"({"dense": [[1, 1, 1]]})"), {.degree = 1});
  check(with_text("y", R"("k": 5)"), with_text("y", R"("k": 6)"), {.k = 5});
  check(with_p("\"y\"", "251"), with_p("\"y\"", "257"), {.prime_bits = 8});
  check(with_text("2^199"), with_text("2^199 * 2"), {.number_bits = 200});
  check(with_text("1e60"), with_text("1e-61"), {.number_bits = 200});
  check(with_text("(x + y)^30"), with_text("(x + y + 1)^30"), {.expansion_bytes = 10'000});
  check(with_text("x^1000"), with_text("x^1000 (y + 1)^99"), {.memory_bytes = 1 << 20});
  CHECK(refusal(with_text("y"), {.body_bytes = 20}).kind().status == 413);
}

TEST_CASE("text that would explode is refused before memory is asked for") {
  const Control control{.allow_memory = [](std::size_t) { return false; }};
  for (const std::string_view members : {"", R"("characteristic": 1000003)"}) {
    for (const std::string_view text :
         {"(x + y + 1)^100000", "7^(8^9)", "2^2^2^2^2^2", "1e999999999", "((x + y + 1)^900)^900",
          "y^99999999999999999999999"}) {
      CAPTURE(text);
      check_refusal(refusal_of([&] { read(with_text(text, members), {}, control); }),
                    problems::limit_exceeded, "over the limit of");
    }
  }
}

TEST_CASE("the control hears of memory before it is taken, and can stop every kind of reading") {
  std::size_t highest = 0;
  const Control listening{.allow_memory = [&](std::size_t level) { return (highest = level) > 0; }};
  const Input input =
      read(with_text("x^20000 (y + 1)^9", R"("characteristic": 11)"), {}, listening);
  CHECK(input.p.operand.bytes >= 10 * 20001 * 8);
  CHECK(highest >= input.p.operand.bytes);

  std::stop_source source;
  source.request_stop();
  for (const std::string& body :
       {with_text("(x + y + 1)^300"), with_text(repeated("x + ", 5000) + "y"),
        with_text(repeated(" ", 100'000) + "y"),
        with_p(R"({"dense": [[)" + repeated("1,", 5000) + "1]]}")}) {
    CHECK_THROWS_AS(read(body, {}, {.stop = source.get_token()}), Cancelled);
  }
  CHECK_THROWS_AS(read(with_text("(x + y + 1)^300", R"("timeout": 1e-9)")), DeadlineExceeded);
}

TEST_CASE("the writer escapes, and replaces bytes that are not UTF-8") {
  JsonWriter json;
  json.begin_array().value("\"\\\n\x01é\xFF\xE2\x82").value(0.1).value(std::optional<int>());
  CHECK(json.begin_object().member("n", -1).end_object().end_array().take() ==
        R"(["\"\\\n\u0001é\ufffd\ufffd\ufffd",0.1,null,{"n":-1}])");
}

}  // namespace
}  // namespace truncres::api::test
