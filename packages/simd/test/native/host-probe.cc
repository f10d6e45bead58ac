// Drives the native host in place of the kernel, over a system that counts what it hands out and refuses
// on demand. programs/host-faults.js is the other side.
#include "base/parallel.h"
#include "hosts/node/os.h"

namespace {

// One kind of thing that the system hands out.
struct Supply {
  int32_t allowed = INT32_MAX, granted = 0, held = 0;

  bool grant() {
    if (__atomic_sub_fetch(&allowed, 1, __ATOMIC_SEQ_CST) < 0) return false;
    __atomic_add_fetch(&granted, 1, __ATOMIC_SEQ_CST);
    __atomic_add_fetch(&held, 1, __ATOMIC_SEQ_CST);
    return true;
  }

  void takeBack() { __atomic_sub_fetch(&held, 1, __ATOMIC_SEQ_CST); }
};

Supply blocks, helpers;
bool refusesNextLocal = false;

}  // namespace

// The linker gives these to os.c in place of the system's own, which they then look up and call.
extern "C" {
#ifdef _WIN32
__declspec(dllimport) void* GetModuleHandleW(const wchar_t*);
__declspec(dllimport) void* GetProcAddress(void*, const char*);
#define REAL(name) reinterpret_cast<decltype(&name)>(GetProcAddress(GetModuleHandleW(L"kernel32"), #name))

static void* HeapAlloc(void* heap, uint32_t flags, size_t bytes) { return blocks.grant() ? REAL(HeapAlloc)(heap, flags, bytes) : nullptr; }
static int HeapFree(void* heap, uint32_t flags, void* start) { return blocks.takeBack(), REAL(HeapFree)(heap, flags, start); }
static void* CreateThread(void* security, size_t stack, void* work, void* context, uint32_t flags, void* id) {
  return helpers.grant() ? REAL(CreateThread)(security, stack, work, context, flags, id) : nullptr;
}
static int CloseHandle(void* thread) { return helpers.takeBack(), REAL(CloseHandle)(thread); }

auto __imp_HeapAlloc = HeapAlloc;
auto __imp_HeapFree = HeapFree;
auto __imp_CreateThread = CreateThread;
auto __imp_CloseHandle = CloseHandle;
#else
void* dlsym(void*, const char*);
#define REAL(name) reinterpret_cast<decltype(&name)>(dlsym(nullptr, #name))

void* malloc(size_t bytes) { return blocks.grant() ? REAL(malloc)(bytes) : nullptr; }
void free(void* start) { blocks.takeBack(), REAL(free)(start); }
int pthread_create(void* thread, void* attributes, void* work, void* context) {
  constexpr int EAGAIN = 11;
  return helpers.grant() ? REAL(pthread_create)(thread, attributes, work, context) : EAGAIN;
}
int pthread_join(void* thread, void* result) { return helpers.takeBack(), REAL(pthread_join)(thread, result); }
int pthread_setspecific(unsigned key, const void* value) {
  constexpr int ENOMEM = 12;
  return __atomic_exchange_n(&refusesNextLocal, false, __ATOMIC_SEQ_CST) ? ENOMEM : REAL(pthread_setspecific)(key, value);
}
#endif
}

namespace bls {
namespace {

enum Operation { WORK, COUNT, KEEP_REGISTERS, ASK_TOO_MUCH, REFUSE_LOCAL };
enum Failing { ON_CALLER = 1, ON_HELPERS = 2, AFTERWARDS = 4 };

struct Request {
  int32_t operation, allowedBlocks, allowedHelpers, failing;
};

// Four times what the kernel needs, from the top down, so that a smaller stack meets its guard page.
NOINLINE void useStack() {
  [[maybe_unused]] volatile uint8_t bytes[512 * 1024];
  for (size_t end = sizeof bytes; end > 0; end -= 1024) bytes[end - 1] = 1;
}

NOINLINE bool isOnStackOf(const void* local) {
  return reinterpret_cast<uintptr_t>(local) - reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) < 64 * 1024;
}

// One task for each thread that was asked for. Each marks its byte of the reply.
void work(const Request& request, Span<uint8_t> reply, size_t threads) {
  blocks = {request.allowedBlocks, 0, blocks.held};
  helpers = {request.allowedHelpers, 0, helpers.held};
  const size_t running = min(threads, size_t(request.allowedHelpers) + 1);
  size_t arrived = 0;
  const Buffer<uint8_t> marks(threads);
  for (uint8_t& mark : marks) mark = 0;
  runTogether(threads, Tasks{threads, [&](size_t index) {
    // Waiting for the others gives every thread a task.
    __atomic_add_fetch(&arrived, 1, __ATOMIC_SEQ_CST);
    while (__atomic_load_n(&arrived, __ATOMIC_SEQ_CST) < running) {}
    const Buffer<uint8_t> first(1), second(1000 + index);
    require(reinterpret_cast<uintptr_t>(second.data) % 64 == 0, "a block is not aligned");
    for (uint8_t& byte : second) byte = 0xff;
    useStack();
    if (isOnStackOf(&arrived)) require(!(request.failing & ON_CALLER), "the caller failed");
    else require(!(request.failing & ON_HELPERS), "a helper failed");
    marks[index]++;
  }});
  const Buffer<uint8_t> last(1);
  require(!(request.failing & AFTERWARDS), "it failed afterwards");
  copyBytes(reply.data, marks.data, threads);
}

void spoilRegistersAndEscape(void* exit) {
#ifdef __x86_64__
  // They go undeclared, so that only the escape can restore them.
  void* place = *static_cast<void**>(exit);
  __asm__ volatile(".irp r, rbx, rbp, rsi, rdi, r12, r13, r14, r15\n xor %%\\r, %%\\r\n .endr\n"
                   ".irp n, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n pxor %%xmm\\n, %%xmm\\n\n .endr" : "+c"(place));
  os_escape(place);
#else
  os_escape(*static_cast<void**>(exit));
#endif
}

// With this many values alive across the call, the compiler uses every register that a callee must keep.
template <int... Index>
bool keepsRegisters() {
  volatile size_t integers[] = {size_t(Index)...};
  volatile double reals[] = {double(Index)...};
  const size_t integersBefore[] = {integers[Index - 1]...};
  const double realsBefore[] = {reals[Index - 1]...};
  void* exit;
  os_run_with_exit(&exit, spoilRegistersAndEscape, &exit);
  return ((integersBefore[Index - 1] == integers[Index - 1] && realsBefore[Index - 1] == reals[Index - 1]) && ...);
}

}  // namespace

void answer(Bytes bytes, Span<uint8_t> reply, size_t threads) {
  Request request;
  copyBytes(&request, bytes.data, sizeof request);
  if (request.operation == WORK) return work(request, reply, threads);
  if (request.operation == KEEP_REGISTERS) return require(keepsRegisters<1, 2, 3, 4, 5, 6, 7, 8, 9, 10>(), "a register was lost");
  // Its size in bytes wraps around to 8.
  if (request.operation == ASK_TOO_MUCH) return void(Buffer<uint64_t>(SIZE_MAX / 8 + 2));
  if (request.operation == REFUSE_LOCAL) {
    refusesNextLocal = true;
    return runTogether(1, Tasks{1, [](size_t) { host::fail("a task ran with no way out"); }});
  }
  const int32_t counts[] = {blocks.granted, helpers.granted, blocks.held, helpers.held};
  copyBytes(reply.data, counts, sizeof counts);
}

}  // namespace bls
