// Square roots and inverses, all from the one power (p - 3) / 4.
#pragma once
#include <array>

#include "tower.h"

namespace bls {

// A power is one long chain of multiplications, so two of them in step use the processor far better.
template <class T, size_t N>
using Few = std::array<T, N>;

template <size_t N>
void raiseToPMinus3Over4(Few<Fp, N>& x) {
  static_assert(N == 1 || N == 2);
  const auto multiply = [](Few<Fp, N>& out, const Few<Fp, N>& a, const Few<Fp, N>& b) {
    if constexpr (N == 1) out[0] = mul(a[0], b[0]);
    else mulTwo(out[0], a[0].limb, b[0].limb, out[1], a[1].limb, b[1].limb);
  };
  Few<Fp, N> oddPowers[16], squared;
  oddPowers[0] = x;
  multiply(squared, x, x);
  for (int i = 1; i < 16; i++) multiply(oddPowers[i], oddPowers[i - 1], squared);

  x = oddPowers[P_MINUS_3_OVER_4[0].oddPower / 2];
  for (size_t step = 1; step < std::size(P_MINUS_3_OVER_4); step++) {
    const auto [squarings, oddPower] = P_MINUS_3_OVER_4[step];
    for (int i = 0; i < squarings; i++) {
      if constexpr (N == 1) x[0] = sqr(x[0]);
      else squareTwo(x[0], x[1]);
    }
    if (oddPower != 0) multiply(x, x, oddPowers[oddPower / 2]);
  }
}

// Gives 0 for 0.
inline Fp inverse(const Fp& a) {
  Few<Fp, 1> power = {a};
  raiseToPMinus3Over4(power);
  return mul(sqr(sqr(power[0])), a);
}

inline Fp2 inverse(const Fp2& a) { return scale(conjugate(a), inverse(norm(a))); }

// sqrt_ratio of RFC 9380, F.2.1: a root of u / v where that is a square, and else a root of Z u / v,
// with the Z of the group's map. v is not zero.
template <class F>
struct Root {
  F value;
  Mask isSquare;
};

template <size_t N>
Few<Root<Fp>, N> rootOfRatio(const Few<Fp, N>& u, const Few<Fp, N>& v) {
  Few<Fp, N> product, power;
  for (size_t n = 0; n < N; n++) {
    product[n] = mul(u[n], v[n]);
    power[n] = mul(product[n], sqr(v[n]));
  }
  raiseToPMinus3Over4(power);
  Few<Root<Fp>, N> roots;
  for (size_t n = 0; n < N; n++) {
    // Its square is u / v or -u / v.
    const Fp root = mul(power[n], product[n]);
    const Mask isSquare = isZero(mul(sqr(root), v[n]) - u[n]);
    roots[n] = {select(isSquare, root, mul(root, Fp(ROOT_OF_MINUS_11))), isSquare};
  }
  return roots;
}

// Write u / v as a / d with d in Fp. It is a square just when the norm of a is one, say s^2. With
// h = (a0 + s) / 2 and t = (h d)^((p - 3) / 4), t^2 h d is 1 or -1, and the root is h t + (a1 t / 2) i
// or that times i. Two powers in Fp cost much less than one in Fp2.
template <size_t N>
Few<Root<Fp2>, N> rootOfRatio(const Few<Fp2, N>& u, const Few<Fp2, N>& v) {
  Few<Root<Fp2>, N> roots;
  Few<Fp2, N> a;
  Few<Fp, N> normOfA, power, h, hd;
  for (size_t n = 0; n < N; n++) {
    a[n] = mul(u[n], conjugate(v[n]));
    power[n] = normOfA[n] = norm(a[n]);
  }
  raiseToPMinus3Over4(power);
  for (size_t n = 0; n < N; n++) {
    Fp s = mul(power[n], normOfA[n]);
    const Mask isSquare = roots[n].isSquare = isZero(sqr(s) - normOfA[n]);
    // Otherwise s^2 is minus the norm, and the norm of Z is 5.
    a[n] = select(isSquare, a[n], mul(a[n], Fp2(G2Constants::mapZ)));
    s = select(isSquare, s, mul(s, Fp(ROOT_OF_MINUS_5)));
    h[n] = mul(a[n].c0 + s, Fp(HALF));
    // h is 0 when a1 is 0 and s is -a0. Then -s serves.
    h[n] = select(isZero(h[n]), a[n].c0, h[n]);
    power[n] = hd[n] = mul(h[n], norm(v[n]));
  }
  raiseToPMinus3Over4(power);
  for (size_t n = 0; n < N; n++) {
    const Fp2 root = scale({h[n], mul(a[n].c1, Fp(HALF))}, power[n]);
    const Mask isPlusOne = isZero(mul(sqr(power[n]), hd[n]) - Fp::one());
    roots[n].value = select(isPlusOne, root, Fp2(-root.c1, root.c0));
  }
  return roots;
}

// sgn0 of RFC 9380, 4.1.
inline Mask isOdd(const Fp& a) { return Mask(~zeroLanes(canonical(a).limb[0] & splat(1))); }
inline Mask isOdd(const Fp2& a) { return isOdd(a.c0) | (isZero(a.c0) & isOdd(a.c1)); }

// The sign of the ZCash encoding: is it the larger of itself and its negative?
inline Mask isLarger(const Fp& a) {
  const auto difference = carried(Fp(HALF_P) - canonical(a));
  return Mask(~zeroLanes(carryOf(difference.limb[LIMBS - 1])));
}
inline Mask isLarger(const Fp2& a) { return isLarger(a.c1) | (isZero(a.c1) & isLarger(a.c0)); }

}  // namespace bls
