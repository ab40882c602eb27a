#include "jobs/sqlite/database.hpp"

#include <sqlite3.h>

#include <string>

#include "jobs/store.hpp"

namespace truncres::jobs::sqlite {
namespace {

constexpr int busy_milliseconds = 10'000;

void check(sqlite3* connection, int code) {
  if (code == SQLITE_OK) return;
  const std::string message = sqlite3_errmsg(connection);
  switch (sqlite3_extended_errcode(connection)) {
    case SQLITE_FULL:
      throw StoreOutOfSpace(message);
    // A quota, a limit on file size and a full disk under the log's index show as I/O errors.
    case SQLITE_IOERR_WRITE:
    case SQLITE_IOERR_SHMSIZE:
      throw StoreOutOfSpace(message + " (the disk may be full)");
    default:
      throw StoreUnavailable(message);
  }
}

/// Has the file system set aside the first `bytes` of `file`, and returns whether it could.
bool allocate(sqlite3_file* file, sqlite3_int64 bytes) {
  // SQLite ignores a size hint for a file that has no chunk size.
  int step = 64 << 10;
  file->pMethods->xFileControl(file, SQLITE_FCNTL_CHUNK_SIZE, &step);
  return file->pMethods->xFileControl(file, SQLITE_FCNTL_SIZE_HINT, &bytes) == SQLITE_OK;
}

struct ParameterBinder {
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
  int operator()(SqlBlob blob) const {
    return sqlite3_bind_blob64(statement, index, blob.bytes.data(), blob.bytes.size(),
                               SQLITE_STATIC);
  }
};

}  // namespace

Cursor::Cursor(sqlite3_stmt* statement) : statement_(statement, sqlite3_finalize) {}

bool Cursor::next() {
  const int code = sqlite3_step(statement_.get());
  if (code == SQLITE_ROW) return true;
  if (code != SQLITE_DONE) check(sqlite3_db_handle(statement_.get()), code);
  return false;
}

std::int64_t Cursor::integer(int column) const {
  return sqlite3_column_int64(statement_.get(), column);
}

std::string_view Cursor::bytes(int column) const {
  const auto* data = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
  return {data, static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

Database::Database(const std::filesystem::path& file) : connection_(nullptr, sqlite3_close) {
  sqlite3* connection = nullptr;
  // SQLite may read a relative path that begins with "file:" as a URI.
  const int code = sqlite3_open(std::filesystem::absolute(file).c_str(), &connection);
  connection_.reset(connection);
  check(connection, code);
  sqlite3_busy_timeout(connection, busy_milliseconds);
  // By default a large statement keeps its undo journal in a file outside the data directory.
  script("PRAGMA temp_store = MEMORY");
}

void Database::script(const char* sql) {
  check(connection_.get(), sqlite3_exec(connection_.get(), sql, nullptr, nullptr, nullptr));
}

bool Database::execute(std::string_view sql, std::initializer_list<SqlValue> parameters) {
  static_cast<void>(query(sql, parameters).next());
  return sqlite3_changes(connection_.get()) > 0;
}

Cursor Database::query(std::string_view sql, std::initializer_list<SqlValue> parameters) {
  sqlite3_stmt* statement = nullptr;
  check(connection_.get(), sqlite3_prepare_v2(connection_.get(), sql.data(),
                                              static_cast<int>(sql.size()), &statement, nullptr));
  Cursor cursor(statement);
  int index = 0;
  for (const SqlValue& parameter : parameters) {
    check(connection_.get(), std::visit(ParameterBinder{statement, ++index}, parameter));
  }
  return cursor;
}

std::int64_t Database::integer(std::string_view sql) {
  Cursor cursor = query(sql);
  return cursor.next() ? cursor.integer(0) : 0;
}

void Database::allocate_file(std::int64_t bytes) {
  sqlite3_file* file = nullptr;
  sqlite3_file_control(connection_.get(), "main", SQLITE_FCNTL_FILE_POINTER, &file);
  if (!allocate(file, bytes)) throw StoreOutOfSpace("the disk of the data directory is full");
}

void Database::try_to_allocate_log(std::int64_t bytes) {
  sqlite3_file* log = nullptr;
  sqlite3_file_control(connection_.get(), "main", SQLITE_FCNTL_JOURNAL_POINTER, &log);
  if (log != nullptr && log->pMethods != nullptr) allocate(log, bytes);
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
