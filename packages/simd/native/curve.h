// y^2 = x^3 + b over Fp (b = 4) and over Fp2 (b = 4 xi), in projective coordinates.
//
// The formulas are the complete ones of Renes, Costello and Batina (2016). They are right for every
// pair of points on a curve of odd order, as both of these are: equal points, opposite points, the
// identity and points of small order need no special case.
#pragma once
#include <type_traits>

#include "tower.h"

namespace bls {

template <class F>
constexpr bool IS_G1 = std::is_same_v<F, Fp>;

template <class F>
using Constants = std::conditional_t<IS_G1<F>, G1Constants, G2Constants>;

template <int Terms>
INLINE auto timesB(const Sum<Terms>& a) { return times<4>(a); }

template <class T>
INLINE auto timesB(const Quadratic<T>& a) { return times<4>(timesXi(a)); }

template <class F>
struct Point {
  F x, y, z;

  static Point identity() { return {F::zero(), F::one(), F::zero()}; }
  static Point generator() { return {F(Constants<F>::generatorX), F(Constants<F>::generatorY), F::one()}; }
};

template <class F>
INLINE Point<F> select(Mask mask, const Point<F>& ifSet, const Point<F>& ifClear) {
  return {select(mask, ifSet.x, ifClear.x), select(mask, ifSet.y, ifClear.y), select(mask, ifSet.z, ifClear.z)};
}

template <class F>
INLINE Point<F> shuffle(const Point<F>& a, const Point<F>& b, const Lanes& from) {
  return {shuffle(a.x, b.x, from), shuffle(a.y, b.y, from), shuffle(a.z, b.z, from)};
}

template <class F>
INLINE Point<F> negate(const Point<F>& p) { return {p.x, -p.y, p.z}; }

template <class F>
Mask isIdentity(const Point<F>& p) { return isZero(p.z); }

template <class F>
Mask equal(const Point<F>& p, const Point<F>& q) {
  return isZero(mul(p.x, q.z) - mul(q.x, p.z)) & isZero(mul(p.y, q.z) - mul(q.y, p.z));
}

template <class F>
NOINLINE Point<F> add(const Point<F>& p, const Point<F>& q) {
  const F xx = mul(p.x, q.x), yy = mul(p.y, q.y), zz = mul(p.z, q.z);
  // The cross terms, such as x1 y2 + x2 y1.
  const F xy = mul(F(p.x + p.y), F(q.x + q.y)) - xx - yy;
  const F yz = mul(F(p.y + p.z), F(q.y + q.z)) - yy - zz;
  const F xz3b = times<3>(timesB(mul(F(p.x + p.z), F(q.x + q.z)) - xx - zz));
  const auto zz3b = times<3>(timesB(zz));
  const F minus = yy - zz3b, plus = yy + zz3b, xx3 = times<3>(xx);
  return {dot(xy, minus, F(-yz), xz3b), dot(plus, minus, xx3, xz3b), dot(yz, plus, xx3, xy)};
}

// What a doubling shares with the tangent line at the same point.
template <class F>
struct Doubling {
  F yy, yz, zz3b;

  INLINE explicit Doubling(const Point<F>& p) : yy(sqr(p.y)), yz(mul(p.y, p.z)), zz3b(times<3>(timesB(sqr(p.z)))) {}

  INLINE Point<F> finish(const Point<F>& p) const {
    const F xy = mul(p.x, p.y);
    const F minus = times<2>(yy - times<3>(zz3b)), plus = yy + times<3>(zz3b), yz8 = times<8>(yz);
    return {mul(xy, minus), sqr(plus) - times<12>(sqr(zz3b)), mul(yy, yz8)};
  }
};

template <class F>
NOINLINE Point<F> twice(const Point<F>& p) { return Doubling<F>(p).finish(p); }

}  // namespace bls
