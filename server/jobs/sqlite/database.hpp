// SQLite's C interface with ownership and exceptions. Every failure is thrown as StoreUnavailable.
#pragma once

#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string_view>
#include <variant>

struct sqlite3;
struct sqlite3_stmt;

namespace truncres::jobs::sqlite {

struct SqlBlob {
  std::string_view bytes;
};

/// A parameter: an integer or NULL, text, or a blob. Text and blobs are not copied.
using SqlValue = std::variant<std::optional<std::int64_t>, std::string_view, SqlBlob>;

class Cursor {
 public:
  /// Moves to the next row, if there is one.
  [[nodiscard]] bool next();
  [[nodiscard]] std::int64_t integer(int column) const;
  /// Text or a blob; valid until the next row.
  [[nodiscard]] std::string_view bytes(int column) const;

 private:
  friend class Database;
  explicit Cursor(sqlite3_stmt* statement);

  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
};

/// One connection, for one thread at a time. It waits some seconds for another process's lock.
class Database {
 public:
  explicit Database(const std::filesystem::path& file);

  /// Runs any number of statements.
  void script(const char* sql);
  /// Runs one statement, and returns whether it changed a row.
  bool execute(std::string_view sql, std::initializer_list<SqlValue> parameters = {});
  /// The parameters must outlive the cursor.
  [[nodiscard]] Cursor query(std::string_view sql, std::initializer_list<SqlValue> parameters = {});
  /// The first column of the first row, or 0.
  [[nodiscard]] std::int64_t integer(std::string_view sql);

  /// Both grow a file to at least `bytes` on disk: the database, or its write-ahead log. Call them
  /// within a Transaction. The first throws StoreOutOfSpace.
  void allocate_file(std::int64_t bytes);
  void try_to_allocate_log(std::int64_t bytes);

 private:
  friend class Transaction;

  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
};

/// Takes the write lock, and rolls back unless it is committed.
class Transaction {
 public:
  explicit Transaction(Database& database);
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction();

  void commit();

 private:
  Database& database_;
};

}  // namespace truncres::jobs::sqlite
