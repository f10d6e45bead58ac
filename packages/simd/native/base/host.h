// What the kernel asks of the place where it runs. Each folder of hosts/ defines these.
#pragma once
#include "base/language.h"

namespace bls::host {

// Ends the call with an error, and so with no verdict. No destructor runs, so own nothing but blocks.
[[noreturn]] void fail(const char* reason);

// Aligned for any lanes, and never null. Blocks are released in the reverse of their order.
void* allocate(size_t bytes);
void release(void* block);

// Calls `work` once for each index below `count`, starting them in order. A failure in one fails this.
void runEach(size_t count, size_t threads, void (*work)(const void* context, size_t index), const void* context);

}  // namespace bls::host

namespace bls {

// What a host calls. It writes the reply, or fails.
void answer(Bytes request, Span<uint8_t> reply, size_t threads);

INLINE void require(bool condition, const char* reason) {
  if (!condition) host::fail(reason);
}

// An array for one scope. Its items are undefined until they are written.
template <class T>
struct Buffer : Span<T> {
  explicit Buffer(size_t length) : Span<T>{allocate(length), length} {}
  Buffer(const Buffer&) = delete;
  ~Buffer() { host::release(this->data); }

 private:
  static T* allocate(size_t length) {
    require(length <= (size_t{1} << 30) / sizeof(T), "out of memory");
    return static_cast<T*>(host::allocate(length * sizeof(T)));
  }
};

}  // namespace bls
