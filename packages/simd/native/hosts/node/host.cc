// The host in a native process. Nothing outlives a call and nothing is shared between calls, so any
// number of JavaScript threads may be in here at once.
#include "base/host.h"

#include <atomic>
#include <cstdlib>
#include <system_error>
#include <thread>
#include <vector>

#include "hosts/node/entry.h"

namespace bls::host {
namespace {

struct Failure {
  const char* reason;
};

// No exception crosses into C or ends a thread, and none becomes a verdict.
template <class Work>
const char* reasonForFailure(Work work) {
  try {
    work();
    return nullptr;
  } catch (const Failure& failure) {
    return failure.reason;
  } catch (...) {
    return "out of memory";
  }
}

constexpr size_t ALIGNMENT = 64;

}  // namespace

void fail(const char* reason) { throw Failure{reason}; }

#ifdef __SANITIZE_ADDRESS__
// AddressSanitizer's own allocator guards the exact ends of each block.
void* allocate(size_t bytes) { return operator new(bytes, std::align_val_t{ALIGNMENT}); }
void release(void* block) { operator delete(block, std::align_val_t{ALIGNMENT}); }
#else
// Before 2.38, glibc's aligned allocator leaves slivers that keep freed blocks from being used again,
// and a long run grows by hundreds of megabytes. So align by hand.
void* allocate(size_t bytes) {
  uint8_t* start = static_cast<uint8_t*>(std::malloc(bytes + ALIGNMENT));
  require(start, "out of memory");
  uint8_t* block = start + ALIGNMENT - reinterpret_cast<uintptr_t>(start) % ALIGNMENT;
  block[-1] = uint8_t(block - start);
  return block;
}

void release(void* block) {
  uint8_t* bytes = static_cast<uint8_t*>(block);
  std::free(bytes - bytes[-1]);
}
#endif

void runEach(size_t count, size_t threads, void (*work)(const void*, size_t), const void* context) {
  std::atomic<size_t> next = 0;
  std::atomic<const char*> failure = nullptr;
  const auto takeTasks = [&] {
    const char* reason = reasonForFailure([&] {
      for (size_t index = next++; index < count; index = next++) work(context, index);
    });
    if (reason) failure = reason;
  };
  {
    std::vector<std::jthread> helpers;
    try {
      while (helpers.size() + 1 < min(threads, count)) helpers.emplace_back(takeTasks);
    } catch (const std::system_error&) {
      // Fewer threads do the same work.
    }
    takeTasks();
  }
  if (failure) fail(failure);
}

}  // namespace bls::host

const char* bls_call(const uint8_t* request, size_t request_length, uint8_t* reply, size_t reply_length, uint32_t threads) {
  return bls::host::reasonForFailure([&] { bls::answer({request, request_length}, {reply, reply_length}, threads); });
}
