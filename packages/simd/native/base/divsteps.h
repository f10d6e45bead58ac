// Inversion modulo p by the division steps of Bernstein and Yang (2019), 30 at a time. It takes a tenth
// of the time of a power. That time depends on the value, which here is always public.
#pragma once
#include "base/integer.h"

namespace bls::divsteps {

constexpr int BITS = 30, DIGITS = 13;
constexpr int64_t LOW_BITS = (1 << BITS) - 1;
// Their theorem 11.2: 381 bits take at most 1,101 steps.
constexpr int MOST_ROUNDS = 37;

// The last digit is signed, and the others are in [0, 2^30).
using Digits = int32_t[DIGITS];

// 2^30 times the effect of 30 steps on (f, g). Each row's sizes add up to at most 2^30.
struct Matrix {
  int64_t ff = 1, fg = 0, gf = 0, gg = 1;
};

// The lowest digits decide the steps.
INLINE Matrix takeSteps(int& delta, uint32_t f, uint32_t g) {
  Matrix m;
  for (int left = BITS;;) {
    const int halvings = __builtin_ctz(g | 1u << left);
    g >>= halvings;
    m.ff <<= halvings;
    m.fg <<= halvings;
    delta += halvings;
    left -= halvings;
    if (left == 0) return m;
    if (delta > 0) {
      const uint32_t oldF = f;
      f = g;
      g = 0 - oldF;
      m = {m.gf, m.gg, -m.ff, -m.fg};
      delta = -delta;
    }
    // No swap comes in the next 1 - delta steps, so they can be taken at once. f (f^2 - 2) is -1 / f modulo 64.
    const uint32_t multiple = g * f * (f * f - 2) & ((1u << min(min(1 - delta, left), 6)) - 1);
    g += multiple * f;
    m.gf += multiple * m.ff;
    m.gg += multiple * m.fg;
  }
}

// (a, b) becomes m (a, b) / 2^30. With `Modular`, a multiple of p first makes that division exact.
template <bool Modular>
INLINE void apply(const Matrix m, Digits& a, Digits& b, const Digits& p) {
  const auto clearing = [](int64_t low) { return Modular ? int64_t(int32_t(uint32_t(low) * uint32_t(MINUS_INVERSE_OF_P) << 2) >> 2) : 0; };
  const int64_t forA = clearing(m.ff * a[0] + m.fg * b[0]), forB = clearing(m.gf * a[0] + m.gg * b[0]);
  int64_t carryA = 0, carryB = 0;
  UNROLL for (int i = 0; i < DIGITS; i++) {
    carryA += m.ff * a[i] + m.fg * b[i] + forA * p[i];
    carryB += m.gf * a[i] + m.gg * b[i] + forB * p[i];
    if (i > 0) a[i - 1] = int32_t(carryA & LOW_BITS), b[i - 1] = int32_t(carryB & LOW_BITS);
    carryA >>= BITS;
    carryB >>= BITS;
  }
  a[DIGITS - 1] = int32_t(carryA);
  b[DIGITS - 1] = int32_t(carryB);
}

// For a value in [0, p). Gives 0 for 0.
//
// BOUND: f = d value and g = e value modulo p throughout. A round adds at most p / 2 to the size of d
// and e, so they stay below 20p.
NOINLINE Integer invert(const Integer& value) {
  Integer modulus = {};
  modulus.add(P_WORDS);
  Digits p, f, g, d = {}, e = {1};
  for (int i = 0; i < DIGITS; i++) {
    f[i] = p[i] = int32_t(modulus.digit<BITS>(i));
    g[i] = int32_t(value.digit<BITS>(i));
  }
  int delta = 1;
  // UNREACHABLE: no value is known that needs the last round. One that did would be done after it.
  for (int round = 0; round < MOST_ROUNDS; round++) {
    int32_t remaining = 0;
    for (const int32_t digit : g) remaining |= digit;
    if (remaining == 0) break;
    const Matrix m = takeSteps(delta, uint32_t(f[0]), uint32_t(g[0]));
    apply<false>(m, f, g, p);
    apply<true>(m, d, e, p);
  }
  const int64_t sign = f[DIGITS - 1] < 0 ? -1 : 1;
  return Integer::residue<BITS, DIGITS>([&](int i) { return sign * d[i]; });
}

}  // namespace bls::divsteps
