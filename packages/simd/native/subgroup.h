// Membership of G1 and G2, and the way into them, by the curves' endomorphisms.
#pragma once
#include "curve.h"

namespace bls {

// Multiplies by the curve's parameter z, which is negative and has six bits set.
template <class F>
Point<F> timesZ(const Point<F>& p) {
  Point<F> product = p;
  for (int bit = 62; bit >= 0; bit--) {
    product = twice(product);
    if (Z_MAGNITUDE >> bit & 1) product = add(product, p);
  }
  return negate(product);
}

// Untwist, Frobenius, twist.
inline Point<Fp2> psi(const Point<Fp2>& p) {
  return {mul(conjugate(p.x), Fp2(PSI_X)), mul(conjugate(p.y), Fp2(PSI_Y)), conjugate(p.z)};
}

// The tests of Scott (2021), for a point that is on the curve.
inline Mask inSubgroup(const Point<Fp>& p) { return equal({mul(p.x, Fp(BETA)), p.y, p.z}, negate(timesZ(timesZ(p)))); }
inline Mask inSubgroup(const Point<Fp2>& p) { return equal(psi(p), timesZ(p)); }

// clear_cofactor of RFC 9380, 8.8.1: (1 - z) P.
inline Point<Fp> clearCofactor(const Point<Fp>& p) { return add(p, negate(timesZ(p))); }

// RFC 9380, G.3: (z^2 - z - 1) P + (z - 1) psi(P) + psi^2(2P).
inline Point<Fp2> clearCofactor(const Point<Fp2>& p) {
  const Point<Fp2> inner = add(timesZ(p), psi(p));
  return add(add(timesZ(inner), negate(add(inner, p))), psi(psi(twice(p))));
}

}  // namespace bls
