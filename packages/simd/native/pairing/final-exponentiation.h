#pragma once
#include "tower/cyclotomic.h"

namespace bls {

// For an element of the cyclotomic subgroup. The lowest three bits of z end long runs of squarings.
NOINLINE Gt powerZ(const Gt& a) {
  Gt powers[3], power;
  int bit;
  const auto squareToNextBit = [&](void (*square)(Gt&)) {
    do square(power);
    while (!(Z_MAGNITUDE >> ++bit & 1));
  };
  const auto findPowers = [&](void (*square)(Gt&)) {
    power = a;
    bit = 0;
    for (Gt& each : powers) squareToNextBit(square), each = power;
  };
  findPowers(squareCompressed);
  if (!decompress(powers)) findPowers(squareCyclotomic);
  power = powers[2];
  Gt product = mul(mul(powers[0], powers[1]), power);
  while (bit < 63) {
    squareToNextBit(squareCyclotomic);
    product = mul(product, power);
  }
  // z is negative.
  return conjugate(product);
}

// The power 3 (p^12 - 1) / r. The factor 3 is prime to r, and allows the short chain of Hayashida,
// Hayasaka and Teruya (2020): 3 (p^4 - p^2 + 1) / r = (z - 1)^2 (z + p) (z^2 + p^2 - 1) + 3.
NOINLINE Gt finalExponentiation(const Gt& f) {
  const Gt unitary = mul(conjugate(f), inverse(f));
  const Gt base = mul(frobenius2(unitary), unitary);
  Gt t = mul(powerZ(base), conjugate(base));
  t = mul(powerZ(t), conjugate(t));
  t = mul(powerZ(t), frobenius(t));
  t = mul(mul(powerZ(powerZ(t)), frobenius2(t)), conjugate(t));
  Gt baseSquared = base;
  squareCyclotomic(baseSquared);
  return mul(t, mul(baseSquared, base));
}

}  // namespace bls
