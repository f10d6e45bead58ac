// The base field, one element in each lane: eight limbs of 52 bits, in Montgomery form with R = 2^416.
//
// Additions are lazy. They give a Sum, whose type counts its terms, and a Sum is settled when it
// becomes an Fp again. So the compiler checks the one bound that additions have.
#pragma once
#include "constants.generated.h"
#include "lanes.h"

namespace bls {

constexpr int LIMBS = 8;

// Adds up to `Terms` Fps, each with either sign, limb by limb and with no carries.
template <int Terms>
struct Sum {
  Lanes limb[LIMBS];
};

// Moves each limb's signed excess up. The top limb takes what is left.
INLINE void carry(Lanes* limb) {
  UNROLL for (int i = 0; i < LIMBS - 1; i++) {
    limb[i + 1] = limb[i + 1] + carryOf(limb[i]);
    limb[i] = limb[i] & splat(LOW_52);
  }
}

// INVARIANT: every limb is in [0, 2^52), and the value is in [0, 3p).
struct Fp : Sum<1> {
  Fp() = default;

  INLINE explicit Fp(const Limbs& constant) {
    UNROLL for (int i = 0; i < LIMBS; i++) limb[i] = splat(constant.word[i]);
  }

  // Settles a sum into [0, 2p).
  //
  // BOUND: with 256 terms or fewer, |sum| < 768p, so x = sum + 1024p is in (256p, 1792p), and its
  // limbs are below 257 * 2^52 in size. Let t be its top limb, and count in units of 2^364, in which
  // p is just over 106513. The lower limbs put x within 258 units of t. So q, which is (t - 512) / 106514
  // rounded down and at worst one less, never makes q p exceed x. The remainder is below p, plus
  // 1792 units for using 106514, plus 770 for the lower limbs, plus 1 for the reciprocal: under 1.03p.
  template <int Terms>
  INLINE Fp(const Sum<Terms>& sum) {
    static_assert(Terms <= 256, "settle part of this sum first");
    Lanes x[LIMBS];
    UNROLL for (int i = 0; i < LIMBS; i++) x[i] = sum.limb[i] + splat(SETTLE_OFFSET.word[i]);
    const Lanes q = addHigh(splat(0), x[LIMBS - 1] - splat(512), splat(RECIPROCAL_OF_TOP_LIMB));
    // Adding q (R - p) and dropping the multiple of R subtracts q p.
    UNROLL for (int i = 0; i < LIMBS; i++) {
      x[i] = addLow(x[i], q, splat(R_MINUS_P.word[i]));
      if (i > 0) x[i] = addHigh(x[i], q, splat(R_MINUS_P.word[i - 1]));
    }
    carry(x);
    x[LIMBS - 1] = x[LIMBS - 1] & splat(LOW_52);
    UNROLL for (int i = 0; i < LIMBS; i++) limb[i] = x[i];
  }

  static INLINE Fp zero() { return Fp(Limbs{}); }
  static INLINE Fp one() { return Fp(ONE); }
};

template <class Result, class Compute>
INLINE Result eachLimb(Compute compute) {
  Result result;
  UNROLL for (int i = 0; i < LIMBS; i++) result.limb[i] = compute(i);
  return result;
}

template <int A, int B>
INLINE Sum<A + B> operator+(const Sum<A>& a, const Sum<B>& b) {
  return eachLimb<Sum<A + B>>([&](int i) { return a.limb[i] + b.limb[i]; });
}

template <int A, int B>
INLINE Sum<A + B> operator-(const Sum<A>& a, const Sum<B>& b) {
  return eachLimb<Sum<A + B>>([&](int i) { return a.limb[i] - b.limb[i]; });
}

template <int A>
INLINE Sum<A> operator-(const Sum<A>& a) {
  return eachLimb<Sum<A>>([&](int i) { return splat(0) - a.limb[i]; });
}

template <int K, int A>
INLINE Sum<K * A> times(const Sum<A>& a) {
  return eachLimb<Sum<K * A>>([&](int i) { return a.limb[i] * splat(K); });
}

// Negates the lanes in the mask.
template <int A>
INLINE Sum<A> negateIf(Mask mask, const Sum<A>& a) {
  return eachLimb<Sum<A>>([&](int i) { return select(mask, splat(0) - a.limb[i], a.limb[i]); });
}

INLINE Fp select(Mask mask, const Fp& ifSet, const Fp& ifClear) {
  return eachLimb<Fp>([&](int i) { return select(mask, ifSet.limb[i], ifClear.limb[i]); });
}

INLINE Fp shuffle(const Fp& a, const Fp& b, const Lanes& from) {
  return eachLimb<Fp>([&](int i) { return shuffle(a.limb[i], b.limb[i], from); });
}

template <int A>
INLINE Mask isZero(const Sum<A>& a) {
  // Settled, it is below 2p, so zero is 0 or p.
  const Fp settled(a);
  Lanes fromZero = splat(0), fromP = splat(0);
  UNROLL for (int i = 0; i < LIMBS; i++) {
    fromZero = fromZero | settled.limb[i];
    fromP = fromP | (settled.limb[i] - splat(P.word[i]));
  }
  return zeroLanes(fromZero) | zeroLanes(fromP);
}

}  // namespace bls
