// WebAssembly SIMD128: two lanes of sixteen signed 24-bit limbs in doubles, with R = 2^408.
// Every value is an integer of at most 53 bits, so nothing is rounded unless that is meant.
#pragma once
#include "constants.generated.h"

#if defined(__FAST_MATH__) || __FLT_EVAL_METHOD__ != 0
#error "this field needs exact IEEE 754 doubles"
#endif

namespace bls {
using Word = double;
constexpr size_t LANES = 2;
}  // namespace bls

#include "fields/lanes.h"

namespace bls {

constexpr double LARGEST_COLUMN = 0x1p53, LARGEST_FACTOR = 0x1p26;
constexpr int ROWS = 4, QUOTIENT_BITS = 36;

INLINE Lanes product(Lanes a, Lanes b) { return a * b; }

// x = low + 2^Bits carry, with low at most 2^Bits / 2 in size. Doubles near 3 * 2^(51 + Bits) are 2^Bits apart, so adding that rounds.
template <int Bits>
class Splitter {
 public:
  INLINE void operator()(Lanes x, Lanes& low, Lanes& carry) const {
    const Lanes rounded = (x + rounder) - rounder;
    carry = rounded * scale;
    low = x - rounded;
  }

 private:
  static constexpr Word UNIT = Word(int64_t{1} << Bits), CONSTANTS[] = {0x3p51 * UNIT, 1 / UNIT};
  const Lanes rounder = splat(opaque(CONSTANTS)[0]), scale = splat(opaque(CONSTANTS)[1]);
};

}  // namespace bls

#include "fields/signed/arithmetic.h"
