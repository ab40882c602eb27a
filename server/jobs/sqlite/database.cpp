#include "jobs/sqlite/database.hpp"

#include <sqlite3.h>

#include <string>

#include "jobs/store.hpp"

namespace truncres::jobs::sqlite {
namespace {

constexpr int busy_milliseconds = 10'000;

void check(sqlite3* connection, int code) {
  if (code == SQLITE_OK) return;
  // A quota or a file size limit shows as a failed write, not as SQLITE_FULL.
  const bool maybe_full = sqlite3_extended_errcode(connection) == SQLITE_IOERR_WRITE;
  throw Unavailable(std::string(sqlite3_errmsg(connection)) +
                    (maybe_full ? " (the disk may be full)" : ""));
}

struct Binder {
  sqlite3_stmt* statement;
  int index;

  int operator()(std::optional<std::int64_t> integer) const {
    return integer ? sqlite3_bind_int64(statement, index, *integer)
                   : sqlite3_bind_null(statement, index);
  }
  int operator()(std::string_view text) const {
    return sqlite3_bind_text64(statement, index, text.data(), text.size(), SQLITE_STATIC,
                               SQLITE_UTF8);
  }
  int operator()(Binary blob) const {
    return sqlite3_bind_blob64(statement, index, blob.bytes.data(), blob.bytes.size(),
                               SQLITE_STATIC);
  }
};

}  // namespace

Rows::Rows(sqlite3_stmt* statement) : statement_(statement, sqlite3_finalize) {}

bool Rows::next() {
  const int code = sqlite3_step(statement_.get());
  if (code == SQLITE_ROW) return true;
  if (code != SQLITE_DONE) check(sqlite3_db_handle(statement_.get()), code);
  return false;
}

std::int64_t Rows::integer(int column) const {
  return sqlite3_column_int64(statement_.get(), column);
}

std::string_view Rows::bytes(int column) const {
  const auto* data = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
  return {data, static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

Database::Database(const std::filesystem::path& file) : connection_(nullptr, sqlite3_close) {
  sqlite3* connection = nullptr;
  const int code = sqlite3_open(file.c_str(), &connection);
  connection_.reset(connection);
  check(connection, code);
  sqlite3_busy_timeout(connection, busy_milliseconds);
}

void Database::script(const char* sql) {
  check(connection_.get(), sqlite3_exec(connection_.get(), sql, nullptr, nullptr, nullptr));
}

bool Database::execute(std::string_view sql, std::initializer_list<Value> parameters) {
  static_cast<void>(query(sql, parameters).next());
  return sqlite3_changes(connection_.get()) > 0;
}

Rows Database::query(std::string_view sql, std::initializer_list<Value> parameters) {
  sqlite3_stmt* statement = nullptr;
  check(connection_.get(), sqlite3_prepare_v2(connection_.get(), sql.data(),
                                              static_cast<int>(sql.size()), &statement, nullptr));
  Rows rows(statement);
  int index = 0;
  for (const Value& parameter : parameters) {
    check(connection_.get(), std::visit(Binder{statement, ++index}, parameter));
  }
  return rows;
}

std::int64_t Database::integer(std::string_view sql) {
  Rows rows = query(sql);
  return rows.next() ? rows.integer(0) : 0;
}

Transaction::Transaction(Database& database) : database_(database) {
  database_.script("BEGIN IMMEDIATE");
}

Transaction::~Transaction() {
  sqlite3* connection = database_.connection_.get();
  if (!sqlite3_get_autocommit(connection)) {
    sqlite3_exec(connection, "ROLLBACK", nullptr, nullptr, nullptr);
  }
}

void Transaction::commit() { database_.script("COMMIT"); }

}  // namespace truncres::jobs::sqlite
