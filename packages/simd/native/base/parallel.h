#pragma once
#include "base/host.h"

namespace bls {

// `count` independent pieces of work, each done by `work(index)`.
template <class Work>
struct Tasks {
  size_t count;
  Work work;
};

template <class Work>
Tasks(size_t, Work) -> Tasks<Work>;

// Runs several lists of tasks on one set of threads, since threads are started afresh each time.
template <class... Work>
void runTogether(size_t threads, const Tasks<Work>&... lists) {
  const auto run = [&](size_t index) { (void)((index < lists.count ? (lists.work(index), true) : (index -= lists.count, false)) || ...); };
  host::runEach((lists.count + ...), threads, [](const void* context, size_t index) { (*static_cast<decltype(&run)>(context))(index); }, &run);
}

// A flag that any task may raise.
class Flag {
 public:
  void raise() { __atomic_store_n(&raised, true, __ATOMIC_RELAXED); }
  explicit operator bool() const { return __atomic_load_n(&raised, __ATOMIC_RELAXED); }

 private:
  bool raised = false;
};

}  // namespace bls
