#include "planner/crew.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

namespace cutbridge {

int thread_count(const Options& options) {
    return options.threads > 0 ? options.threads
                               : static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

Crew::Crew(int threads) {
    threads_.reserve(threads);
    // Where the system grants fewer threads, those do all the tasks.
    try {
        for (int n = 1; n < threads; ++n) threads_.emplace_back([this] { stand_by(); });
    } catch (const std::system_error&) {
        return;
    }
}

Crew::~Crew() {
    {
        const std::lock_guard lock{mutex_};
        dismissed_ = true;
    }
    changed_.notify_all();
    for (std::thread& thread : threads_) thread.join();
}

void Crew::run(int count, const std::function<void(int)>& task) {
    std::unique_lock lock{mutex_};
    task_ = &task;
    count_ = unfinished_ = count;
    next_ = 0;
    changed_.notify_all();
    take_tasks(lock);
    lock.unlock();
    // The last tasks end within microseconds, far sooner than a sleeping thread would wake.
    while (unfinished_ > 0) std::this_thread::yield();
    lock.lock();
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Crew::stand_by() {
    std::unique_lock lock{mutex_};
    while (!dismissed_) {
        take_tasks(lock);
        changed_.wait(lock, [&] { return dismissed_ || next_ < count_; });
    }
}

void Crew::take_tasks(std::unique_lock<std::mutex>& lock) {
    while (next_ < count_) {
        const int mine = next_++;
        std::exception_ptr failure;
        lock.unlock();
        try {
            (*task_)(mine);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        if (failure) failure_ = failure;
        --unfinished_;
    }
}

}  // namespace cutbridge
