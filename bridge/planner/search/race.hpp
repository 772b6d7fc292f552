// Searches that run side by side and trade what they find, with the same result on any number of threads.
//
// Each lane keeps its own clock, which counts work. A lane hears of another's find only once its own clock
// is a set lag past the find, and waits if the other has not got that far. The winner is the lane that
// has a proof at the earliest time by these clocks. So nothing depends on how the threads were scheduled.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>

#include "generators/generator.hpp"
#include "planner/search/findings.hpp"

namespace cutbridge {

/// Lets only so many lanes of all races run at once, in turn.
class Track {
public:
    explicit Track(int threads) : free_{threads} {}

private:
    friend class Race;
    void enter(std::unique_lock<std::mutex>& lock);
    void leave();

    std::mutex mutex_;
    int free_;
    std::deque<std::condition_variable*> queue_;
};

class Race {
public:
    static constexpr int lanes = 2;

    explicit Race(Track& track) : track_{track} {}

    /// These are called by each lane's own thread: `start`, then any of the next two, then `end`.
    void start();
    /// Moves the lane's clock on, and adds to `own` what it may now hear. False once the lane should end.
    bool pace(int lane, Work work, Findings& own);
    void publish(int lane, const Findings& own);
    void end(int lane, const Findings& own);

    /// After every lane has ended.
    Findings result() const;
    Work duration() const;

private:
    struct Lane {
        /// Only the lane's own thread touches these three.
        Work now = 0;
        Work next_look = 0;
        bool done = false;

        Work announced = 0;
        std::deque<std::pair<Work, Findings>> news;
        Findings last;
    };

    void announce(int lane, const Findings& own);

    Track& track_;
    std::condition_variable announced_;
    Lane lanes_[lanes];
    std::optional<std::pair<Work, int>> winner_;
};

}  // namespace cutbridge
