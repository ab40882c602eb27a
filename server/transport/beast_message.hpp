// Turns what Beast has parsed into an HttpRequest or an error, and an HttpResponse into Beast's.
#pragma once

#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <cstddef>

#include "http/message.hpp"
#include "http/service.hpp"

namespace truncres::server {

namespace http = boost::beast::http;

/// Beast's string body reserves the whole Content-Length at once, which would let a client take
/// memory without sending anything. This one reserves nothing.
struct GrowingBody : http::string_body {
  struct reader : http::string_body::reader {
    using http::string_body::reader::reader;
    static void init(const boost::optional<std::uint64_t>& /*length*/,
                     boost::system::error_code& error) {
      error = {};
    }
  };
};

using BeastParser = http::request_parser<GrowingBody>;
using BeastResponse = http::response<http::string_body>;

/// The request line and headers that `parser` has read. Throws an api::Problem if they leave in
/// doubt which host the request is for, or where its body ends.
[[nodiscard]] HttpRequest to_request(const BeastParser& parser);

[[nodiscard]] bool expects_continue(const BeastParser& parser);

/// Throws an api::Problem if the headers announce a body that is too long, or compressed.
void check_body(const BeastParser& parser, std::size_t body_limit);

/// What to tell a client whose request could not be read.
[[nodiscard]] api::Problem reading_problem(boost::system::error_code error,
                                           const HttpOptions& options, std::size_t body_limit);

/// Takes the body out of `response`. `version` is the request's.
[[nodiscard]] BeastResponse to_beast_response(HttpResponse& response, const Exchange& exchange,
                                              unsigned version, bool keep_alive);

}  // namespace truncres::server
