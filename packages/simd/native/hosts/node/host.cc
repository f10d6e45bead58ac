// The host in a native process. Nothing outlives a call and nothing is shared between calls, so any
// number of JavaScript threads may be in here at once.
//
// Exceptions would need a C++ runtime, so a failure jumps out of the kernel and runs no destructor.
// That is safe while the kernel owns nothing but blocks from `allocate`, which are released here.
#include "base/host.h"

#include "hosts/node/entry.h"
#include "hosts/node/os.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif

namespace bls::host {
namespace {

constexpr size_t ALIGNMENT = 64, MOST_HELPERS = 255;

// The start of each allocation. The kernel's bytes come after it.
struct Block {
  Block* previous;
};

// Work on one thread that may fail. The thread's local pointer is to its innermost attempt.
struct Attempt {
  void* exit;
  Block* newest;
  const char* failure;

  static Attempt& current() { return *static_cast<Attempt*>(os_local()); }

  void releaseNewest() {
    Block* block = newest;
    newest = block->previous;
    os_release(block);
  }
};

// Null if the work came to its end.
template <class Work>
const char* reasonForFailure(Work work) {
  Attempt attempt = {};
  void* outer = os_local();
  if (!os_set_local(&attempt)) return "out of memory";
  os_run_with_exit(&attempt.exit, [](void* context) { (*static_cast<Work*>(context))(); }, &work);
  while (attempt.newest) attempt.releaseNewest();
  os_set_local(outer);
  return attempt.failure;
}

// What the threads of one `runEach` share.
struct Queue {
  size_t count;
  void (*work)(const void*, size_t);
  const void* context;
  size_t next = 0;
  const char* failure = nullptr;

  size_t take() { return __atomic_fetch_add(&next, 1, __ATOMIC_RELAXED); }
};

void* takeTasks(void* shared) {
  Queue& queue = *static_cast<Queue*>(shared);
  const char* reason = reasonForFailure([&] {
    for (size_t index = queue.take(); index < queue.count; index = queue.take()) queue.work(queue.context, index);
  });
  if (reason) __atomic_store_n(&queue.failure, reason, __ATOMIC_RELAXED);
  return nullptr;
}

}  // namespace

void fail(const char* reason) {
  Attempt& attempt = Attempt::current();
  attempt.failure = reason;
  os_escape(attempt.exit);
}

// Before 2.38, glibc's aligned allocator leaves slivers that keep freed blocks from being used again,
// and a long run grows by hundreds of megabytes. So align by hand.
void* allocate(size_t bytes) {
  constexpr size_t SLACK = 2 * ALIGNMENT;
  uint8_t* start = static_cast<uint8_t*>(os_allocate(bytes + SLACK));
  require(start, "out of memory");
  Attempt& attempt = Attempt::current();
  Block* block = reinterpret_cast<Block*>(start);
  block->previous = attempt.newest;
  attempt.newest = block;
  uint8_t* data = start + SLACK - reinterpret_cast<uintptr_t>(start) % ALIGNMENT;
#ifdef __SANITIZE_ADDRESS__
  // So that the sanitizer guards the exact ends of the kernel's bytes.
  ASAN_POISON_MEMORY_REGION(block + 1, bytes + SLACK - sizeof(Block));
  ASAN_UNPOISON_MEMORY_REGION(data, bytes);
#endif
  return data;
}

void release(void*) { Attempt::current().releaseNewest(); }

void runEach(size_t count, size_t threads, void (*work)(const void*, size_t), const void* context) {
  Queue queue = {count, work, context};
  void* helpers[MOST_HELPERS];
  size_t started = 0;
  // If one does not start, fewer threads do the same work.
  // UNREACHABLE: `Call` allows 256 threads, so MOST_HELPERS never ends the loop. It guards the array all the same.
  while (started + 1 < min(threads, count) && started < MOST_HELPERS && os_start_thread(&helpers[started], takeTasks, &queue)) started++;
  // This thread's share is an attempt too: no jump may leave this frame while a helper still uses it.
  takeTasks(&queue);
  while (started > 0) os_join_thread(helpers[--started]);
  if (queue.failure) fail(queue.failure);
}

}  // namespace bls::host

const char* bls_call(const uint8_t* request, size_t request_length, uint8_t* reply, size_t reply_length, uint32_t threads) {
  return bls::host::reasonForFailure([&] { bls::answer({request, request_length}, {reply, reply_length}, threads); });
}
