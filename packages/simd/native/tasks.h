#pragma once
#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <system_error>
#include <thread>
#include <vector>

namespace bls {

// Independent pieces of work, run on threads that last for one call. Nothing outlives the call
// and nothing is shared between calls, so any number of JavaScript threads may be in here at once.
class Tasks {
 public:
  explicit Tasks(size_t threadCount) : threads(threadCount) {}

  const size_t threads;

  void add(std::function<void()> task) { queue.push_back(std::move(task)); }

  // Runs what was added, in order of addition. A task's exception is thrown again here.
  void run() {
    std::atomic<size_t> next = 0;
    std::atomic<bool> failed = false;
    std::exception_ptr failure;
    const auto work = [&] {
      try {
        for (size_t i = next++; i < queue.size(); i = next++) queue[i]();
      } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
      }
    };
    {
      std::vector<std::jthread> helpers;
      try {
        while (helpers.size() + 1 < std::min(threads, queue.size())) helpers.emplace_back(work);
      } catch (const std::system_error&) {
        // Fewer threads do the same work.
      }
      work();
    }
    queue.clear();
    if (failure) std::rethrow_exception(failure);
  }

 private:
  std::vector<std::function<void()>> queue;
};

}  // namespace bls
