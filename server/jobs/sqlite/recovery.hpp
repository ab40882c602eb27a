#pragma once

#include <filesystem>

namespace truncres::jobs::sqlite {

/// Repairs a database whose write-ahead log holds more new pages than the disk has room to copy.
/// SQLite can then neither checkpoint nor delete. DatabaseWriter never gets into that state, but
/// version 1.0.0 of truncres could.
///
/// This moves the pages into the database a few at a time, and frees their room in the log as it
/// goes. After a crash the next call carries on. It leaves alone a database that needs no repair or
/// whose user_version is above `known_version`. Call it before opening the database. Throws
/// StoreUnavailable, among other cases while another connection has a database open that needs
/// repair.
void recover_full_log(const std::filesystem::path& database, int known_version);

}  // namespace truncres::jobs::sqlite
