// AVX2: four lanes of fourteen signed 28-bit limbs in 64-bit integers, with R = 2^392.
#pragma once
#include <immintrin.h>

#include "constants.generated.h"

namespace bls {
using Word = int64_t;
constexpr size_t LANES = 4;
}  // namespace bls

#include "fields/lanes.h"

namespace bls {

// `split` adds half a limb to a column, and `product` reads 32 signed bits of each factor.
constexpr double LARGEST_COLUMN = 0x1p63 - 0x1p28, LARGEST_FACTOR = 0x1p31 - 1;
constexpr int ROWS = 5;

INLINE Lanes product(Lanes a, Lanes b) { return Lanes(_mm256_mul_epi32(__m256i(a), __m256i(b))); }

// x = low + 2^28 carry, with low in [-2^27, 2^27). AVX2 has no signed shift of 64 bits, so shift x + 2^63.
struct Splitter {
  INLINE void operator()(Lanes x, Lanes& low, Lanes& carry) const {
    typedef uint64_t Unsigned __attribute__((vector_size(32)));
    const Unsigned lifted = Unsigned(x) + ((uint64_t{1} << 63) + (1 << 27));
    carry = Lanes(lifted >> 28) - (Word{1} << 35);
    low = Lanes(lifted & ((1 << 28) - 1)) - (1 << 27);
  }
};

// The integer nearest to top * RECIPROCAL, for use as a factor only: its upper half is not its sign.
constexpr double RECIPROCAL = double((Word{1} << 32) / P[LIMBS - 1]) / 0x1p32;

INLINE Lanes quotientOf(Lanes top) {
  return Lanes(_mm256_srli_epi64(__m256i(product(top, splat(Word(RECIPROCAL * 0x1p32))) + (Word{1} << 31)), 32));
}

}  // namespace bls

#include "fields/signed/arithmetic.h"
