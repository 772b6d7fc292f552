#include "planner/search/race.hpp"

#include <algorithm>
#include <limits>

#include "planner/journal.hpp"

namespace cutbridge {
namespace {

constexpr Work between_looks = work_per_ms / 2;
constexpr Work never = std::numeric_limits<Work>::max();

/// The lag grows with the clock, so that neither lane waits for long because its work is counted a
/// little faster or slower than it takes.
Work horizon(Work now) {
    return now - now / 3 - 2 * work_per_ms;
}

}  // namespace

void Track::enter(std::unique_lock<std::mutex>& lock) {
    std::condition_variable turn;
    queue_.push_back(&turn);
    turn.wait(lock, [&] { return free_ > 0 && queue_.front() == &turn; });
    queue_.pop_front();
    if (--free_ > 0 && !queue_.empty()) queue_.front()->notify_one();
}

void Track::leave() {
    ++free_;
    if (!queue_.empty()) queue_.front()->notify_one();
}

void Race::start() {
    std::unique_lock lock{track_.mutex_};
    track_.enter(lock);
}

void Race::announce(int lane, const Findings& own) {
    Lane& self = lanes_[lane];
    self.announced = self.now;
    if (!self.done) self.last = own;
    if (own.settled() && !self.done && (!winner_ || std::pair{self.now, lane} < *winner_))
        winner_ = {self.now, lane};
    self.done = self.done || own.settled() || (winner_ && *winner_ < std::pair{self.now, lane});
    announced_.notify_all();
}

bool Race::pace(int lane, Work work, Findings& own) {
    Lane& self = lanes_[lane];
    if (self.done) return false;
    self.now += work;
    if (self.now < self.next_look) return true;
    self.next_look = self.now + between_looks;

    const Clock::time_point arrival = Clock::now();
    std::unique_lock lock{track_.mutex_};
    announce(lane, own);
    if (self.done) return false;
    Lane& rival = lanes_[1 - lane];
    track_.leave();
    announced_.wait(lock, [&] { return rival.announced >= horizon(self.now); });
    track_.enter(lock);
    for (; !rival.news.empty() && rival.news.front().first < horizon(self.now); rival.news.pop_front()) {
        own.absorb(rival.news.front().second);
    }
    announce(lane, own);
    Stopwatch::discount(std::chrono::duration<double>{Clock::now() - arrival}.count());
    return !self.done;
}

void Race::publish(int lane, const Findings& own) {
    Lane& self = lanes_[lane];
    if (self.done) return;
    const std::lock_guard lock{track_.mutex_};
    self.news.emplace_back(self.now, own);
    announce(lane, own);
}

void Race::end(int lane, const Findings& own) {
    const std::lock_guard lock{track_.mutex_};
    if (!lanes_[lane].done) lanes_[lane].last = own;
    lanes_[lane].announced = never;
    announced_.notify_all();
    track_.leave();
}

Findings Race::result() const {
    if (winner_) return lanes_[winner_->second].last;
    Findings all;
    for (const Lane& lane : lanes_) all.absorb(lane.last);
    return all;
}

Work Race::duration() const {
    return winner_ ? winner_->first : std::max(lanes_[0].now, lanes_[1].now);
}

}  // namespace cutbridge
