// Between big-endian bytes and lanes, in the order of the ZCash encoding: c1 before c0.
#pragma once
#include "tower/fp2.h"

namespace bls {

template <class F>
constexpr size_t ELEMENT_BYTES = F::DEGREE * FP_BYTES;

// Part 0 comes first in the encoding.
inline Fp& encodedPart(Fp& a, int) { return a; }
inline Fp& encodedPart(Fp2& a, int part) { return part == 0 ? a.c1 : a.c0; }

// The first `count` lanes.
template <class F>
NOINLINE void writeElements(uint8_t* first, size_t stride, size_t count, F a) {
  for (int part = 0; part < F::DEGREE; part++) {
    const Integers integers(encodedPart(a, part));
    for (size_t lane = 0; lane < count; lane++) integers[lane].write(first + lane * stride + part * FP_BYTES);
  }
}

// sgn0 of RFC 9380, 4.1.
NOINLINE Mask isOdd(const Fp& a) { return Integers(a).where([](const Integer& value) { return value.word[0] & 1; }); }

inline Mask isOdd(const Fp2& a) {
  const Mask undecided = isZero(a.c0);
  return isOdd(a.c0) | (undecided ? undecided & isOdd(a.c1) : 0);
}

// The sign of the ZCash encoding: is it the larger of itself and its negative?
NOINLINE Mask isLarger(const Fp& a) { return Integers(a).where([](const Integer& value) { return !value.isBelow(HALF_P_UP_WORDS); }); }

inline Mask isLarger(const Fp2& a) {
  const Mask undecided = isZero(a.c1);
  return isLarger(a.c1) | (undecided ? undecided & isLarger(a.c0) : 0);
}

}  // namespace bls
