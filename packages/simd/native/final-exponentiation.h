#pragma once
#include "fp12.h"

namespace bls {

// For an element of the cyclotomic subgroup.
inline Fp12 powerZ(const Fp12& a) {
  Fp12 power = a;
  for (int bit = 62; bit >= 0; bit--) {
    power = cyclotomicSquare(power);
    if (Z_MAGNITUDE >> bit & 1) power = mul(power, a);
  }
  return conjugate(power);
}

// The power 3 (p^12 - 1) / r. The factor 3 is prime to r, and allows the short chain of Hayashida,
// Hayasaka and Teruya (2020): 3 (p^4 - p^2 + 1) / r = (z - 1)^2 (z + p) (z^2 + p^2 - 1) + 3.
inline Fp12 finalExponentiation(const Fp12& f) {
  const Fp12 unitary = mul(conjugate(f), inverse(f));
  const Fp12 base = mul(frobenius2(unitary), unitary);
  Fp12 t = mul(powerZ(base), conjugate(base));
  t = mul(powerZ(t), conjugate(t));
  t = mul(powerZ(t), frobenius(t));
  t = mul(mul(powerZ(powerZ(t)), frobenius2(t)), conjugate(t));
  return mul(t, mul(cyclotomicSquare(base), base));
}

}  // namespace bls
