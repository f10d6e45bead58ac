// A vector of words, one for each lane. The field that includes this has named `Word` and `LANES`.
#pragma once
#include "base/language.h"

namespace bls {

typedef Word Lanes __attribute__((vector_size(8 * LANES)));
typedef int64_t SignedLanes __attribute__((vector_size(8 * LANES)));

// Bit i stands for lane i.
using Mask = uint8_t;
constexpr Mask ALL_LANES = Mask((1u << LANES) - 1);

// Lane i becomes lane From(i) of the lanes of a, then b.
template <size_t (*From)(size_t), class Vector>
INLINE Vector shuffle(Vector a, Vector b) {
  if constexpr (sizeof(Vector) == 16) return __builtin_shufflevector(a, b, From(0), From(1));
  else if constexpr (sizeof(Vector) == 32) return __builtin_shufflevector(a, b, From(0), From(1), From(2), From(3));
  else return __builtin_shufflevector(a, b, From(0), From(1), From(2), From(3), From(4), From(5), From(6), From(7));
}

template <size_t (*From)(size_t)>
INLINE Lanes shuffle(Lanes a) { return shuffle<From>(a, a); }

// Subtracting zero changes no word, not even a double's minus zero, so it compiles to a broadcast alone.
INLINE Lanes splat(Word value) { return value - Lanes{}; }

INLINE SignedLanes toCondition(Mask mask) {
  SignedLanes bits;
  UNROLL for (size_t lane = 0; lane < LANES; lane++) bits[lane] = 1 << lane;
  return (bits & int64_t{mask}) != 0;
}

INLINE Mask toMask(SignedLanes condition) {
  Mask mask = 0;
  UNROLL for (size_t lane = 0; lane < LANES; lane++) mask |= Mask(condition[lane] & 1 << lane);
  return mask;
}

// These take any value that is made of lanes alone. A write touches no other lane.
template <class T>
INLINE Word wordAt(const T& value, size_t vector, size_t lane) {
  Word word;
  copyBytes(&word, reinterpret_cast<const char*>(&value) + vector * sizeof(Lanes) + lane * sizeof word, sizeof word);
  return word;
}

template <class T>
INLINE void setWord(T& value, size_t vector, size_t lane, Word word) {
  copyBytes(reinterpret_cast<char*>(&value) + vector * sizeof(Lanes) + lane * sizeof word, &word, sizeof word);
}

template <class T>
constexpr size_t VECTORS_IN = sizeof(T) / sizeof(Lanes);

template <class T>
NOINLINE void copyLane(T& to, size_t toLane, const T& from, size_t fromLane) {
  _Pragma("GCC unroll 8") for (size_t i = 0; i < VECTORS_IN<T>; i++) setWord(to, i, toLane, wordAt(from, i, fromLane));
}

}  // namespace bls
