// The desk's SQLite file. Rows come back as documents, which the API sends and the pages show.
#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "job/value.hpp"

struct sqlite3;

namespace cutbridge::desk {

using Id = std::int64_t;

/// Only a constant converts to this, so no statement can be pieced together from what a visitor sent.
struct Sql {
    consteval Sql(const char* constant) : text{constant} {}
    const char* text;
};

/// For the marks `?` of a statement. An array or an object is bound as JSON text.
using Parameters = std::initializer_list<Value>;

struct Disconnect {
    void operator()(sqlite3* connection) const;
};
using Connection = std::unique_ptr<sqlite3, Disconnect>;

/// Keeps connections open between transactions, with their compiled statements and cached pages.
class ConnectionPool {
public:
    explicit ConnectionPool(std::string path) : path_{std::move(path)} {}
    Connection borrow();
    void give_back(Connection connection);

private:
    std::string path_;
    std::mutex guard_;
    std::vector<Connection> idle_;
};

/// One consistent view of the database. What is not committed is rolled back.
class Transaction {
public:
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    /// An array with an object for each row. Columns declared BOOLEAN or JSON_TEXT come back as such.
    Value rows(Sql sql, Parameters parameters = {}) const;
    std::optional<Value> row(Sql sql, Parameters parameters = {}) const;
    /// The first row. Refuses with "There is no such <thing>" if there is none.
    Value one(const std::string& thing, Sql sql, Parameters parameters = {}) const;
    /// The first column of the first row, or null.
    Value cell(Sql sql, Parameters parameters = {}) const;
    void run(Sql sql, Parameters parameters = {}) const;

    /// Records a change, with who and when. The record stands or falls with the change.
    void log(const std::string& what) const;
    const std::string& who() const { return who_; }

private:
    friend class Database;
    Transaction(ConnectionPool& pool, Sql begin);

    ConnectionPool& pool_;
    std::string who_;
    Connection connection_;
};

using Change = std::function<void(const Transaction&)>;

/// Safe to use from many threads. Readers never wait for the writer.
class Database {
public:
    /// Creates the file, or brings it up to date: step n of `migrations` leads from version n to n + 1.
    /// Throws Error (bad input) for a file that is not a desk's, or is from a later release.
    Database(std::string path, std::span<const Sql> migrations);
    Database(const Database&) = delete;
    Database& operator=(const Database&) = delete;

    Transaction read();
    /// All of `change` is on disk when this returns, or none of it if it throws. Changes run one at a time,
    /// perhaps on another writer's thread, and no reader sees one before it is on disk.
    void write(const std::string& who, const Change& change);

private:
    struct PendingWrite;

    void migrate(std::span<const Sql> migrations);
    void commit_together(std::span<PendingWrite* const> writes) noexcept;

    std::string path_;
    ConnectionPool readers_{path_};
    /// Always the same one connection, whose cache no other's commit can make stale.
    ConnectionPool writer_{path_};

    std::mutex pending_guard_;
    std::condition_variable commit_ended_;
    std::vector<PendingWrite*> pending_;
    bool is_committing_ = false;
};

/// Writes a consistent copy of a database, which may be in use, to a file that does not exist yet.
void copy_database(const std::string& path, const std::string& copy);

}  // namespace cutbridge::desk
