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
constexpr int ROWS = 5, QUOTIENT_BITS = 32;

INLINE Lanes product(Lanes a, Lanes b) { return Lanes(_mm256_mul_epi32(__m256i(a), __m256i(b))); }

// x = low + 2^Bits carry, with low at most 2^Bits / 2 in size. AVX2 has no signed shift of 64 bits, so shift x + 2^63.
template <int Bits>
struct Splitter {
  INLINE void operator()(Lanes x, Lanes& low, Lanes& carry) const {
    typedef uint64_t Unsigned __attribute__((vector_size(32)));
    constexpr Word HALF = Word{1} << (Bits - 1);
    const Unsigned lifted = Unsigned(x) + ((uint64_t{1} << 63) + HALF);
    carry = Lanes(lifted >> Bits) - (Word{1} << (63 - Bits));
    low = Lanes(lifted & (2 * HALF - 1)) - HALF;
  }
};

}  // namespace bls

#include "fields/signed/arithmetic.h"
