// Square roots, from the one power (p - 3) / 4.
#pragma once
#include "tower/fp2.h"

namespace bls {

// A power is one long chain of multiplications, so two of them in step use the processor far better.
// The functions here take one or two blocks.
constexpr size_t IN_STEP = 2;

NOINLINE void squareRepeatedly(Fp* x, size_t blocks, int times) {
  if (blocks == 1) {
    for (; times > 0; times--) squareInPlace(x[0]);
  } else {
    for (; times > 0; times--) squareInPlace(x[0], x[1]);
  }
}

NOINLINE void raiseToPMinus3Over4(Fp (&x)[IN_STEP], size_t blocks) {
  const auto multiply = [blocks](Fp* out, const Fp* a, const Fp* b) {
    if (blocks == 1) multiplyEach(job(out[0], a[0], b[0]));
    else multiplyEach(job(out[0], a[0], b[0]), job(out[1], a[1], b[1]));
  };
  Fp oddPowers[16][IN_STEP], squared[IN_STEP];
  for (size_t n = 0; n < blocks; n++) oddPowers[0][n] = x[n];
  multiply(squared, x, x);
  for (int i = 1; i < 16; i++) multiply(oddPowers[i], oddPowers[i - 1], squared);

  for (size_t n = 0; n < blocks; n++) x[n] = oddPowers[P_MINUS_3_OVER_4[0].oddPower / 2][n];
  for (size_t step = 1; step < lengthOf(P_MINUS_3_OVER_4); step++) {
    const auto [squarings, oddPower] = P_MINUS_3_OVER_4[step];
    squareRepeatedly(x, blocks, squarings);
    if (oddPower != 0) multiply(x, x, oddPowers[oddPower / 2]);
  }
}

// sqrt_ratio of RFC 9380, F.2.1: a root of u / v where that is a square, and else a root of Z u / v,
// with the Z of the group's map. v is not zero.
template <class F>
struct Ratio {
  F u, v;
  // `takeRoots` sets these.
  F root;
  Mask isSquare;
};

NOINLINE void takeRoots(Ratio<Fp>* ratios, size_t blocks) {
  Fp product[IN_STEP], power[IN_STEP];
  for (size_t n = 0; n < blocks; n++) {
    product[n] = mul(ratios[n].u, ratios[n].v);
    power[n] = mul(product[n], sqr(ratios[n].v));
  }
  raiseToPMinus3Over4(power, blocks);
  for (size_t n = 0; n < blocks; n++) {
    auto& [u, v, root, isSquare] = ratios[n];
    // Its square is u / v or -u / v.
    root = mul(power[n], product[n]);
    isSquare = isZero(mul(sqr(root), v) - u);
    root = select(isSquare, root, mul(root, Fp(ROOT_OF_MINUS_11)));
  }
}

// Write u / v as a / d with d in Fp. It is a square just when the norm of a is one, say s^2. With
// h = (a0 + s) / 2 and t = (h d)^((p - 3) / 4), t^2 h d is 1 or -1, and the root is h t + (a1 t / 2) i
// or that times i. Two powers in Fp cost much less than one in Fp2.
NOINLINE void takeRoots(Ratio<Fp2>* ratios, size_t blocks) {
  Fp2 a[IN_STEP];
  Fp normOfA[IN_STEP], power[IN_STEP], h[IN_STEP], hd[IN_STEP];
  const Fp half(HALF);
  for (size_t n = 0; n < blocks; n++) {
    a[n] = mul(ratios[n].u, conjugate(ratios[n].v));
    power[n] = normOfA[n] = norm(a[n]);
  }
  raiseToPMinus3Over4(power, blocks);
  for (size_t n = 0; n < blocks; n++) {
    Fp s = mul(power[n], normOfA[n]);
    const Mask isSquare = ratios[n].isSquare = isZero(sqr(s) - normOfA[n]);
    // Otherwise s^2 is minus the norm, and the norm of Z is 5.
    a[n] = select(isSquare, a[n], mul(a[n], Fp2(G2Constants::mapZ)));
    s = select(isSquare, s, mul(s, Fp(ROOT_OF_MINUS_5)));
    h[n] = mul(Fp(a[n].c0 + s), half);
    // h is 0 when a1 is 0 and s is -a0. Then -s serves.
    h[n] = select(isZero(h[n]), a[n].c0, h[n]);
    power[n] = hd[n] = mul(h[n], norm(ratios[n].v));
  }
  raiseToPMinus3Over4(power, blocks);
  for (size_t n = 0; n < blocks; n++) {
    const Fp2 root = scale({h[n], mul(a[n].c1, half)}, power[n]);
    const Mask isPlusOne = isZero(mul(sqr(power[n]), hd[n]) - Fp::one());
    ratios[n].root = select(isPlusOne, root, Fp2(-root.c1, root.c0));
  }
}

}  // namespace bls
