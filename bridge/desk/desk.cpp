#include "desk/desk.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <thread>

#include "desk/store/demo.hpp"
#include "desk/store/people.hpp"
#include "desk/store/schema.hpp"
#include "desk/store/secrets.hpp"
#include "desk/web/listener.hpp"
#include "desk/web/router.hpp"
#include "job/error.hpp"

namespace cutbridge::desk {
namespace {

std::string database_in(const std::string& data) {
    return data + "/desk.db";
}

/// Two servers on one folder would each take the other's solve for one that was cut off.
class DataFolderLock {
public:
    explicit DataFolderLock(const std::string& data) {
        std::error_code fault;
        if (std::filesystem::create_directories(data, fault))
            std::filesystem::permissions(data, std::filesystem::perms::owner_all, fault);
        if (fault) throw Error{Fault::bad_input, data + ": " + fault.message()};
        folder_ = open(data.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (folder_ < 0) throw Error{Fault::bad_input, data + ": " + std::generic_category().message(errno)};
        if (flock(folder_, LOCK_EX | LOCK_NB) == 0) return;
        close(folder_);
        throw Error{Fault::bad_input, data + ": another `cutbridge serve` is using this folder"};
    }
    ~DataFolderLock() { close(folder_); }
    DataFolderLock(const DataFolderLock&) = delete;
    DataFolderLock& operator=(const DataFolderLock&) = delete;

private:
    int folder_ = -1;
};

}  // namespace

void serve_desk(DeskOptions options, const Warn& announce) {
    sigset_t endings;
    sigemptyset(&endings);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &endings, nullptr);

    const DataFolderLock lock{options.data};
    Database database{database_in(options.data), migrations()};
    if (options.demo) {
        database.write("(demo)", [&](const Transaction& db) {
            if (!load_demo(db))
                options.web.warn("this desk has products or stock already, so --demo adds none");
        });
    }
    const bool offer_setup = options.reset_password || list_people(database.read()).items().empty();
    const std::string setup_token = offer_setup ? random_token() : "";
    options.web.edited_model = is_edited(options.queue.model);
    Desk desk{database, options.web, setup_token};
    const Listener listener{options.host, options.port,
                            [&](const Request& request) { return answer(desk, request); }};
    options.queue.scratch = options.data + "/desk.solving";
    const std::jthread solver{
        [&](const std::stop_token& shutdown) { work_through_queue(database, options.queue, shutdown); }};

    const bool is_ipv6 = options.host.find(':') != std::string::npos;
    const std::string address =
        fmt::format("http://{}:{}", is_ipv6 ? "[" + options.host + "]" : options.host, listener.port());
    announce("The desk is at " + address + "/");
    if (offer_setup) {
        const std::string& site = options.web.public_url.empty() ? address : options.web.public_url;
        announce(fmt::format("Set a staff password, once, at {}/setup/{}", site, setup_token));
    }
    int ending = 0;
    sigwait(&endings, &ending);
}

void back_up(const std::string& data, const std::string& file) {
    if (!std::filesystem::exists(database_in(data)))
        throw Error{Fault::bad_input, data + ": there is no desk in this folder"};
    copy_database(database_in(data), file);
}

}  // namespace cutbridge::desk
