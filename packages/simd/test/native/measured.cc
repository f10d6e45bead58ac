// The kernel and the probe in one addon, for `pnpm coverage`, which so compiles each field once.
// A request's first byte says which of the two gets the rest.

// Leaves out the SHA instructions, since the processor and not the input decides which way that code goes.
#undef __AVX2__
#include "base/host.h"

#define answer answerAsProbe
#include "probe.cc"
#undef answer
#define answer answerAsKernel
#include "calls/kernel.cc"
#undef answer

void bls::answer(Bytes request, Span<uint8_t> reply, size_t threads) {
  (request[0] ? answerAsProbe : answerAsKernel)(request.slice(1, SIZE_MAX), reply, threads);
}

// Threads would race on the counters. So none starts, and the caller does each one's share in turn.
extern "C" int pthread_create(void*, void*, void*, void*) {
  constexpr int EAGAIN = 11;
  return EAGAIN;
}
