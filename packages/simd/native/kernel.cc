#include "kernel.h"

#include "batch.h"

namespace bls {
namespace {

template <class F>
void decodeInPlace(uint8_t* records, size_t length, uint32_t threads) {
  const size_t count = countRecords(length, RECORD_BYTES<F>);
  checkThreads(threads);
  Tasks tasks(threads);
  for (size_t start = 0; start < count; start += DECODE_STEP) {
    tasks.add([=] {
      Decoded<F> decoded[DECODE_STEP / LANES];
      decodeStep(decoded, records + start * RECORD_BYTES<F>, count - start);
      for (size_t at = start; at < count && at < start + DECODE_STEP; at += LANES) {
        const auto& [point, valid] = decoded[(at - start) / LANES];
        uint8_t bytes[LANES * RECORD_BYTES<F>];
        writeElements(bytes, RECORD_BYTES<F>, select(valid, point.x, F::zero()));
        writeElements(bytes + ELEMENT_BYTES<F>, RECORD_BYTES<F>, select(valid, point.y, F::zero()));
        std::memcpy(records + at * RECORD_BYTES<F>, bytes, std::min(LANES, count - at) * RECORD_BYTES<F>);
      }
    });
  }
  tasks.run();
}

// No exception crosses into C, and none becomes a verdict.
template <class Work>
const char* reasonForFailure(Work work) {
  try {
    work();
    return nullptr;
  } catch (const Refusal& refusal) {
    return refusal.reason;
  } catch (...) {
    return "out of memory";
  }
}

}  // namespace
}  // namespace bls

// Lanes need 64-byte alignment. Before 2.38, glibc's aligned allocator leaves slivers that keep freed
// blocks from being used again, and a long run grew by hundreds of megabytes. So align by hand.
// AddressSanitizer keeps its own, which guards the exact ends of each block.
#ifndef __SANITIZE_ADDRESS__
void* operator new(size_t size, std::align_val_t alignment) {
  const size_t room = size_t(alignment);
  char* block = static_cast<char*>(operator new(size + room));
  char* aligned = block + room - reinterpret_cast<uintptr_t>(block) % room;
  std::memcpy(aligned - sizeof block, &block, sizeof block);
  return aligned;
}

void operator delete(void* aligned, std::align_val_t) noexcept {
  char* block = nullptr;
  if (aligned) std::memcpy(&block, static_cast<char*>(aligned) - sizeof block, sizeof block);
  operator delete(block);
}

void* operator new[](size_t size, std::align_val_t alignment) { return operator new(size, alignment); }
void operator delete[](void* aligned, std::align_val_t alignment) noexcept { operator delete(aligned, alignment); }
void operator delete(void* aligned, size_t, std::align_val_t alignment) noexcept { operator delete(aligned, alignment); }
void operator delete[](void* aligned, size_t, std::align_val_t alignment) noexcept { operator delete(aligned, alignment); }
#endif

using namespace bls;

const char* bls_verify(const bls_batch* batch, int* valid) {
  return reasonForFailure([&] { *valid = batch->keys_in_g1 ? Verifier<Fp, Fp2>(*batch).verify() : Verifier<Fp2, Fp>(*batch).verify(); });
}

const char* bls_decode(int in_g1, uint8_t* records, size_t length, uint32_t threads) {
  return reasonForFailure([&] { (in_g1 ? decodeInPlace<Fp> : decodeInPlace<Fp2>)(records, length, threads); });
}
