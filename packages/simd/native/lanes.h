// Eight 64-bit lanes: AVX-512 IFMA, or with BLS_PLAIN_LANES the same operations in plain C++.
#pragma once
#include <cstddef>
#include <cstdint>

#ifndef BLS_PLAIN_LANES
#include <immintrin.h>
#endif

#define NOINLINE inline __attribute__((noinline))
#if defined(BLS_PLAIN_LANES) || defined(__SANITIZE_ADDRESS__)
// These builds are for tests, and forcing them flat would take minutes to compile.
#define INLINE inline
#define UNROLL
#else
#define INLINE inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 16")
#endif

namespace bls {

constexpr size_t LANES = 8;
constexpr uint64_t LOW_52 = (uint64_t{1} << 52) - 1;

// Bit i stands for lane i.
using Mask = uint8_t;
constexpr Mask ALL_LANES = 0xff;

constexpr Mask firstLanes(size_t count) { return count >= LANES ? ALL_LANES : Mask((1u << count) - 1); }
constexpr size_t blocksFor(size_t count) { return (count + LANES - 1) / LANES; }

#ifndef BLS_PLAIN_LANES

typedef uint64_t Lanes __attribute__((vector_size(64)));

INLINE Lanes splat(uint64_t value) { return Lanes(_mm512_set1_epi64(int64_t(value))); }

// What lies above the low 52 bits, of a signed value.
INLINE Lanes carryOf(Lanes a) {
  typedef int64_t Signed __attribute__((vector_size(64)));
  return Lanes(Signed(a) >> 52);
}

// Adds the low or the high 52 bits of the product of the low 52 bits of a and b.
INLINE Lanes addLow(Lanes sum, Lanes a, Lanes b) {
  return Lanes(_mm512_madd52lo_epu64(__m512i(sum), __m512i(a), __m512i(b)));
}
INLINE Lanes addHigh(Lanes sum, Lanes a, Lanes b) {
  return Lanes(_mm512_madd52hi_epu64(__m512i(sum), __m512i(a), __m512i(b)));
}

INLINE Mask zeroLanes(Lanes a) { return _mm512_testn_epi64_mask(__m512i(a), __m512i(a)); }

INLINE Lanes select(Mask mask, Lanes ifSet, Lanes ifClear) {
  return Lanes(_mm512_mask_blend_epi64(mask, __m512i(ifClear), __m512i(ifSet)));
}

// Lane i becomes lane from[i] of the sixteen lanes of a, then b.
INLINE Lanes shuffle(Lanes a, Lanes b, Lanes from) {
  return Lanes(_mm512_permutex2var_epi64(__m512i(a), __m512i(from), __m512i(b)));
}

#else

struct Lanes {
  uint64_t lane[LANES];
  uint64_t& operator[](size_t i) { return lane[i]; }
  uint64_t operator[](size_t i) const { return lane[i]; }
};

template <class Compute>
inline Lanes eachLane(Compute compute) {
  Lanes result;
  for (size_t i = 0; i < LANES; i++) result[i] = compute(i);
  return result;
}

inline Lanes operator+(const Lanes& a, const Lanes& b) { return eachLane([&](size_t i) { return a[i] + b[i]; }); }
inline Lanes operator-(const Lanes& a, const Lanes& b) { return eachLane([&](size_t i) { return a[i] - b[i]; }); }
inline Lanes operator*(const Lanes& a, const Lanes& b) { return eachLane([&](size_t i) { return a[i] * b[i]; }); }
inline Lanes operator&(const Lanes& a, const Lanes& b) { return eachLane([&](size_t i) { return a[i] & b[i]; }); }
inline Lanes operator|(const Lanes& a, const Lanes& b) { return eachLane([&](size_t i) { return a[i] | b[i]; }); }
inline Lanes splat(uint64_t value) { return eachLane([&](size_t) { return value; }); }
inline Lanes carryOf(const Lanes& a) { return eachLane([&](size_t i) { return uint64_t(int64_t(a[i]) >> 52); }); }

inline Lanes addLow(const Lanes& sum, const Lanes& a, const Lanes& b) {
  return eachLane([&](size_t i) { return sum[i] + (a[i] * b[i] & LOW_52); });
}
inline Lanes addHigh(const Lanes& sum, const Lanes& a, const Lanes& b) {
  return eachLane([&](size_t i) { return sum[i] + uint64_t(__uint128_t(a[i] & LOW_52) * (b[i] & LOW_52) >> 52); });
}

inline Mask zeroLanes(const Lanes& a) {
  Mask mask = 0;
  for (size_t i = 0; i < LANES; i++) mask |= Mask((a[i] == 0) << i);
  return mask;
}

inline Lanes select(Mask mask, const Lanes& ifSet, const Lanes& ifClear) {
  return eachLane([&](size_t i) { return mask >> i & 1 ? ifSet[i] : ifClear[i]; });
}

inline Lanes shuffle(const Lanes& a, const Lanes& b, const Lanes& from) {
  return eachLane([&](size_t i) { return from[i] < LANES ? a[from[i]] : b[from[i] - LANES]; });
}

#endif

}  // namespace bls
