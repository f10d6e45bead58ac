// One element of Fp12 across the lanes: lane k holds the coefficient of w^k, and lanes 6 and 7 are
// unused. There is only one final exponentiation, and this way it too runs in parallel.
#pragma once
#include "roots.h"

namespace bls {

constexpr size_t DEGREE = 6;
constexpr Mask ODD_POWERS = 0x2a;

struct Fp12 {
  Fp2 lanes;

  static Fp12 one() { return {select(1, Fp2::one(), Fp2::zero())}; }
};

INLINE Fp2 broadcast(const Fp2& a, size_t lane) { return shuffle(a, a, splat(lane)); }

// a w^k. What passes w^6 comes round times xi.
INLINE Fp2 shifted(const Fp2& a, const Fp2& xiA, uint64_t k) {
  const Lanes powers = {0, 1, 2, 3, 4, 5, 5, 5};
  return shuffle(a, xiA, powers + select(firstLanes(k), splat(LANES + DEGREE - k), splat(0 - k)));
}

NOINLINE Fp12 mul(const Fp12& a, const Fp12& b) {
  const Fp2 xiA = timesXi(a.lanes);
  const auto left = [&](uint64_t k) { return shifted(a.lanes, xiA, k); };
  const auto right = [&](size_t k) { return broadcast(b.lanes, k); };
  return {dot({{a.lanes, right(0)}, {left(1), right(1)}, {left(2), right(2)},
               {left(3), right(3)}, {left(4), right(4)}, {left(5), right(5)}})};
}

// The power p^6, which on the cyclotomic subgroup is the inverse.
inline Fp12 conjugate(const Fp12& a) { return {negateIf(ODD_POWERS, a.lanes)}; }

// The power p.
inline Fp12 frobenius(const Fp12& a) {
  Fp2 factors = Fp2::one();
  for (size_t k = 1; k < DEGREE; k++) factors = select(Mask(1 << k), Fp2(FROBENIUS[k]), factors);
  return {mul(conjugate(a.lanes), factors)};
}

inline Fp12 frobenius2(const Fp12& a) { return frobenius(frobenius(a)); }

// The product of an element's six conjugates over Fp2 lies in Fp2.
inline Fp12 inverse(const Fp12& a) {
  const Fp12 second = frobenius2(mul(a, conjugate(a)));
  const Fp12 others = mul(conjugate(a), mul(second, frobenius2(second)));
  return {mul(others.lanes, inverse(broadcast(mul(a, others).lanes, 0)))};
}

// Granger and Scott (2010). With s = w^3, write a as A + B w + C w^2 over Fp2[s]. On the cyclotomic
// subgroup its square is (3 A^2 - 2 A') + (3 s C^2 + 2 B') w + (3 B^2 - 2 C') w^2, where ' negates s.
NOINLINE Fp12 cyclotomicSquare(const Fp12& a) {
  constexpr uint64_t XI = LANES;
  const Fp2 xiA = timesXi(a.lanes);
  const auto pick = [&](const Lanes& from) { return shuffle(a.lanes, xiA, from); };
  const Fp2 squares = dot(pick(Lanes{0, 2, 1, 0, 2, 1}), pick(Lanes{0, XI + 5, 1, 3, 2, 4}),
                          pick(Lanes{3, 5, 4, 3, 5, 4}), pick(Lanes{XI + 3, XI + 2, XI + 4, 0, XI + 5, 1}));
  return {times<3>(squares) - times<2>(negateIf(ODD_POWERS, a.lanes))};
}

inline bool isOne(const Fp12& a) {
  return (isZero(a.lanes - Fp12::one().lanes) & firstLanes(DEGREE)) == firstLanes(DEGREE);
}

}  // namespace bls
