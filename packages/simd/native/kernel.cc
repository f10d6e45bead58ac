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

using namespace bls;

const char* bls_verify(const bls_batch* batch, int* valid) {
  return reasonForFailure([&] { *valid = batch->keys_in_g1 ? Verifier<Fp, Fp2>(*batch).verify() : Verifier<Fp2, Fp>(*batch).verify(); });
}

const char* bls_decode(int in_g1, uint8_t* records, size_t length, uint32_t threads) {
  return reasonForFailure([&] { (in_g1 ? decodeInPlace<Fp> : decodeInPlace<Fp2>)(records, length, threads); });
}
