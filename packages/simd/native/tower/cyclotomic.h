// Squaring in the cyclotomic subgroup, where the final exponentiation spends most of its time.
//
// Granger and Scott (2010): with s = w^3, write an element as A + B w + C w^2 over Fp2[s]. Its square is
// (3 A^2 - 2 A') + (3 s C^2 + 2 B') w + (3 B^2 - 2 C') w^2, where ' negates s.
#pragma once
#include "tower/fp12.h"

namespace bls {

// (x + y s)^2 = (x + y)(x + xi y) - (1 + xi) x y + 2 x y s.
struct QuarticSquare {
  using F = Solo<2>;
  const F &x, &y, sum, turned;
  F xy, both;

  NOINLINE QuarticSquare(const F& low, const F& high) : x(low), y(high), sum(x + y), turned(x + timesXi(y)) {}

  INLINE auto job0() { return job(xy, x, y); }
  INLINE auto job1() { return job(both, sum, turned); }

  NOINLINE void replaceEven(F& old) const { old = times<3>(both - xy - timesXi(xy)) - times<2>(old); }
  NOINLINE void replaceOdd(F& old) const { old = times<6>(xy) + times<2>(old); }
};

inline void replaceBAndC(Gt& a, const QuarticSquare& b, const QuarticSquare& c) {
  a.c[1] = times<6>(timesXi(c.xy)) + times<2>(a.c[1]);
  c.replaceEven(a.c[4]);
  b.replaceEven(a.c[2]);
  b.replaceOdd(a.c[5]);
}

NOINLINE void squareCyclotomic(Gt& value) {
  QuarticSquare a(value.c[0], value.c[3]), b(value.c[1], value.c[4]), c(value.c[2], value.c[5]);
  multiplyEach(a.job0(), a.job1(), b.job0(), b.job1(), c.job0(), c.job1());
  a.replaceEven(value.c[0]);
  a.replaceOdd(value.c[3]);
  replaceBAndC(value, b, c);
}

// Karabina (2013): the new B and C do not depend on A, so a run of squarings can leave A stale.
NOINLINE void squareCompressed(Gt& value) {
  QuarticSquare b(value.c[1], value.c[4]), c(value.c[2], value.c[5]);
  multiplyEach(b.job0(), b.job1(), c.job0(), c.job1());
  replaceBAndC(value, b, c);
}

// Finds A again in three elements, with one inversion:
// c3 = (xi c5^2 + 3 c2^2 - 2 c4) / 4 c1, and c0 = xi (2 c3^2 + c1 c5 - 3 c2 c4) + 1.
// Gives false, and changes nothing, if some c1 is zero.
NOINLINE bool decompress(Gt (&values)[3]) {
  using F = Solo<2>;
  const F firstTwo = mul(values[0].c[1], values[1].c[1]), all = times<4>(mul(firstTwo, values[2].c[1]));
  if (isZero(all)) return false;
  const F overAll = inverse(all), overFirstTwo = mul(overAll, values[2].c[1]);
  F over[3];
  multiplyEach(job(over[0], overFirstTwo, values[1].c[1]), job(over[1], overFirstTwo, values[0].c[1]), job(over[2], overAll, firstTwo));
  for (size_t n = 0; n < 3; n++) {
    F* c = values[n].c;
    F square5, square2, product15, product24;
    multiplyEach(job(square5, c[5]), job(square2, c[2]), job(product15, c[1], c[5]), job(product24, c[2], c[4]));
    c[3] = mul(F(timesXi(square5) + times<3>(square2) - times<2>(c[4])), over[n]);
    c[0] = timesXi(times<2>(sqr(c[3])) + product15 - times<3>(product24)) + F::one();
  }
  return true;
}

}  // namespace bls
