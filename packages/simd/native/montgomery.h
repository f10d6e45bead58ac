// Multiplication in the base field. Products add up in columns, and a whole sum of them is reduced once.
#pragma once
#include "field.h"

namespace bls {

// Signed columns with no carries.
//
// BOUND: a product adds at most 16 halves below 2^52 to a column, and the reduction 17 more. The
// longest sum here has 18 products, which stays below 2^61.
struct Wide {
  Lanes column[2 * LIMBS];

  static INLINE Wide zero() {
    Wide wide;
    UNROLL for (Lanes& each : wide.column) each = splat(0);
    return wide;
  }

  // Both factors have limbs in [0, 2^52).
  INLINE void addProduct(const Lanes* a, const Lanes* b) {
    UNROLL for (int i = 0; i < LIMBS; i++) {
      UNROLL for (int j = 0; j < LIMBS; j++) column[i + j] = addLow(column[i + j], a[i], b[j]);
      UNROLL for (int j = 0; j < LIMBS; j++) column[i + j + 1] = addHigh(column[i + j + 1], a[i], b[j]);
    }
  }

  static INLINE Wide square(const Lanes* a) {
    Wide wide = zero();
    Lanes* column = wide.column;
    UNROLL for (int i = 0; i < LIMBS; i++) {
      UNROLL for (int j = i + 1; j < LIMBS; j++) column[i + j] = addLow(column[i + j], a[i], a[j]);
      UNROLL for (int j = i + 1; j < LIMBS; j++) column[i + j + 1] = addHigh(column[i + j + 1], a[i], a[j]);
    }
    UNROLL for (int i = 0; i < LIMBS; i++) {
      column[2 * i] = addLow(column[2 * i] + column[2 * i], a[i], a[i]);
      column[2 * i + 1] = addHigh(column[2 * i + 1] + column[2 * i + 1], a[i], a[i]);
    }
    return wide;
  }

  // Adds the multiple of p that clears column i, and carries that column up.
  INLINE void clearColumn(int i) {
    const Lanes m = addLow(splat(0), column[i], splat(NEGATIVE_INVERSE_OF_P));
    // The low half of m P[0] rounds the column up to a multiple of 2^52, so it need not be computed.
    column[i + 1] = column[i + 1] + carryOf(column[i] + splat(LOW_52));
    UNROLL for (int j = 1; j < LIMBS; j++) column[i + j] = addLow(column[i + j], m, splat(P.word[j]));
    UNROLL for (int j = 0; j < LIMBS; j++) column[i + j + 1] = addHigh(column[i + j + 1], m, splat(P.word[j]));
  }

  INLINE void storeHighHalf(Fp& out) {
    carry(column + LIMBS);
    UNROLL for (int i = 0; i < LIMBS; i++) out.limb[i] = column[LIMBS + i];
  }
};

// Montgomery reduction: t / R modulo p.
//
// BOUND: for t >= 0 the result is in [0, t / R + p). R is over 2^35 p, so for any t below 2^30 p^2
// that is under 1.04p. No sum here passes 2^8 p^2, apart from the p R that `dot` adds in Fp2.
INLINE void reduce(Fp& out, Wide& t) {
  UNROLL for (int i = 0; i < LIMBS; i++) t.clearColumn(i);
  t.storeHighHalf(out);
}

// Each column waits for the one before, so two reductions in step take little longer than one.
INLINE void reduceTwo(Fp& outA, Wide& a, Fp& outB, Wide& b) {
  UNROLL for (int i = 0; i < LIMBS; i++) {
    a.clearColumn(i);
    b.clearColumn(i);
  }
  a.storeHighHalf(outA);
  b.storeHighHalf(outB);
}

NOINLINE Fp mul(const Fp& a, const Fp& b) {
  Wide t = Wide::zero();
  t.addProduct(a.limb, b.limb);
  Fp out;
  reduce(out, t);
  return out;
}

NOINLINE Fp sqr(const Fp& a) {
  Wide t = Wide::square(a.limb);
  Fp out;
  reduce(out, t);
  return out;
}

// a b + c d.
NOINLINE Fp dot(const Fp& a, const Fp& b, const Fp& c, const Fp& d) {
  Wide t = Wide::zero();
  t.addProduct(a.limb, b.limb);
  t.addProduct(c.limb, d.limb);
  Fp out;
  reduce(out, t);
  return out;
}

// x = a b and y = c d. The outputs may be among the inputs.
NOINLINE void mulTwo(Fp& x, const Lanes* a, const Lanes* b, Fp& y, const Lanes* c, const Lanes* d) {
  Wide first = Wide::zero(), second = Wide::zero();
  first.addProduct(a, b);
  second.addProduct(c, d);
  reduceTwo(x, first, y, second);
}

NOINLINE void squareTwo(Fp& x, Fp& y) {
  Wide first = Wide::square(x.limb), second = Wide::square(y.limb);
  reduceTwo(x, first, y, second);
}

// The element as an integer in [0, p), out of Montgomery form.
inline Fp canonical(const Fp& a) {
  // (a + m p) / R is at most p, and is p only for zero.
  return select(isZero(a), Fp::zero(), mul(a, Fp(Limbs{{1}})));
}

}  // namespace bls
