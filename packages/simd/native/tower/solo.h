// One element alone, for work that has too few points to fill the lanes. An element of Fp is in every
// lane, and one of Fp2 is in every pair of lanes, c0 first. So the independent products of a formula
// can each take lanes of their own, and solo-jobs.h has them do that.
#pragma once
#include "tower/fp2.h"

namespace bls {

namespace lane {
constexpr size_t evens(size_t lane) { return lane & ~size_t{1}; }
constexpr size_t odds(size_t lane) { return lane | 1; }
template <size_t Distance>
constexpr size_t partners(size_t lane) { return lane ^ Distance; }
template <size_t Width, size_t Slot>
constexpr size_t repeated(size_t lane) { return Slot * Width + lane % Width; }
// These read two vectors.
constexpr size_t alternating(size_t lane) { return lane + lane % 2 * LANES; }
constexpr size_t bothEvens(size_t lane) { return evens(lane) + lane % 2 * LANES; }
constexpr size_t bothOdds(size_t lane) { return odds(lane) + lane % 2 * LANES; }
}  // namespace lane

template <int Degree, class S>
struct SoloSum {
  static constexpr int DEGREE = Degree;
  S lanes;
};

template <class Like, class S>
INLINE SoloSum<Like::DEGREE, S> soloSum(const S& lanes) { return {lanes}; }

template <int Degree>
struct Solo {
  static constexpr int DEGREE = Degree;
  Fp lanes;

  Solo() = default;
  template <class S>
  INLINE Solo(const SoloSum<Degree, S>& sum) : lanes(sum.lanes) {}
  explicit Solo(const Limbs& constant) requires(Degree == 1) : lanes(constant) {}
  explicit Solo(const Limbs2& constant) requires(Degree == 2) : lanes(shuffle<lane::alternating>(Fp(constant.c0), Fp(constant.c1))) {}

  // One lane of an Fp or an Fp2.
  template <Element F>
  NOINLINE Solo(const F& many, size_t from) {
    static_assert(VECTORS_IN<F> == Degree * LIMBS);
    // A blend, since GCC turns a shuffle of two broadcasts into one insertion for each lane.
    const SignedLanes isOdd = toCondition(0xaa);
    UNROLL for (int i = 0; i < LIMBS; i++) {
      // UNREACHABLE: a vector condition blends the lanes. Clang counts it as a branch that is never false.
      lanes.limb[i] = isOdd ? splat(wordAt(many, (Degree - 1) * LIMBS + i, from)) : splat(wordAt(many, i, from));
    }
  }

  template <class S>
  INLINE Solo& operator=(const SoloSum<Degree, S>& sum) {
    lanes = sum.lanes;
    return *this;
  }

  static Solo zero() { return SoloSum<Degree, Fp>{Fp::zero()}; }
  static Solo one() {
    if constexpr (Degree == 1) return Solo(ONE);
    else return Solo(Limbs2{ONE, ZERO});
  }
};

template <class F>
using SoloOf = Solo<F::DEGREE>;

template <class T>
concept InSolo = requires(const T& a) { lazy(a.lanes); };

// How many different values an element holds.
template <class F>
constexpr size_t WIDTH = InSolo<F> ? 1 : LANES;

// Up to this many points are quicker alone, one after another, than side by side.
template <class F>
constexpr size_t FEW = min<size_t>(F::DEGREE, LANES / 2);

// The value in every lane.
inline const Fp& spread(const Solo<1>& a) { return a.lanes; }
inline Fp2 spread(const Solo<2>& a) { return {shuffle<lane::evens>(a.lanes, a.lanes), shuffle<lane::odds>(a.lanes, a.lanes)}; }

template <InSolo A, InSolo B>
INLINE auto operator+(const A& a, const B& b) requires(A::DEGREE == B::DEGREE) { return soloSum<A>(a.lanes + b.lanes); }

template <InSolo A, InSolo B>
INLINE auto operator-(const A& a, const B& b) requires(A::DEGREE == B::DEGREE) { return soloSum<A>(a.lanes - b.lanes); }

template <InSolo A>
INLINE auto operator-(const A& a) { return soloSum<A>(-a.lanes); }

template <int K, InSolo A>
INLINE auto times(const A& a) { return soloSum<A>(times<K>(a.lanes)); }

template <InSolo A>
INLINE auto timesXi(const A& a) requires(A::DEGREE == 2) {
  return soloSum<A>(eachLimb<2>(a.lanes, [](Lanes x) FLAT {
    const Lanes swapped = shuffle<lane::partners<1>>(x);
    return shuffle<lane::alternating>(x - swapped, x + swapped);
  }));
}

NOINLINE Solo<2> conjugate(const Solo<2>& a) {
  return soloSum<Solo<2>>(eachLimb<1>(a.lanes, [](Lanes x) FLAT { return shuffle<lane::alternating>(x, -x); }));
}

// A test of one element sets all the lanes or none. To `select`, any lane stands for them all.
template <int Degree>
Mask isZero(const Solo<Degree>& a) { return isZero(a.lanes) == ALL_LANES ? ALL_LANES : 0; }

template <int Degree>
Solo<Degree> select(Mask mask, const Solo<Degree>& ifSet, const Solo<Degree>& ifClear) { return mask ? ifSet : ifClear; }

}  // namespace bls
