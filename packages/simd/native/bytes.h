// Between big-endian bytes and lanes.
#pragma once
#include <cstring>

#include "tower.h"

namespace bls {

constexpr size_t FP_BYTES = 48;

template <class F>
constexpr size_t ELEMENT_BYTES = sizeof(F) / sizeof(Fp) * FP_BYTES;

// Reads an integer of up to 48 bytes into one lane, as plain limbs.
inline void readInteger(Fp& out, size_t lane, const uint8_t* bytes, size_t length) {
  uint64_t words[LIMBS] = {};
  for (size_t i = 0; i < length / 8; i++) {
    uint64_t word;
    std::memcpy(&word, bytes + length - 8 * (i + 1), 8);
    words[i] = __builtin_bswap64(word);
  }
  for (int i = 0; i < LIMBS; i++) {
    const int word = 52 * i / 64;
    out.limb[i][lane] = uint64_t((__uint128_t(words[word + 1]) << 64 | words[word]) >> (52 * i % 64)) & LOW_52;
  }
}

inline void writeInteger(uint8_t* bytes, const Fp& integer, size_t lane) {
  for (size_t i = 0; i < FP_BYTES; i++) {
    const size_t limb = 8 * i / 52;
    const __uint128_t two = __uint128_t(limb + 1 < LIMBS ? integer.limb[limb + 1][lane] : 0) << 52 | integer.limb[limb][lane];
    bytes[FP_BYTES - 1 - i] = uint8_t(two >> (8 * i % 52));
  }
}

// One element a lane, in the order of the ZCash encoding: c1 before c0.
//
// BOUND: 48 bytes are below 10p, which is no Fp, but is well within what a factor may be.
inline void readElements(Fp& out, const uint8_t* first, size_t stride) {
  for (size_t lane = 0; lane < LANES; lane++) readInteger(out, lane, first + lane * stride, FP_BYTES);
  out = mul(out, Fp(R_MOD_P));
}

inline void readElements(Fp2& out, const uint8_t* first, size_t stride) {
  readElements(out.c1, first, stride);
  readElements(out.c0, first + FP_BYTES, stride);
}

inline void writeElements(uint8_t* first, size_t stride, const Fp& a) {
  const Fp integer = canonical(a);
  for (size_t lane = 0; lane < LANES; lane++) writeInteger(first + lane * stride, integer, lane);
}

inline void writeElements(uint8_t* first, size_t stride, const Fp2& a) {
  writeElements(first, stride, a.c1);
  writeElements(first + FP_BYTES, stride, a.c0);
}

}  // namespace bls
