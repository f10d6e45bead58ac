// Fp2 = Fp[i] / (i^2 + 1). Fp12 is Fp2[w] / (w^6 - xi), with xi = 1 + i.
#pragma once
#include "montgomery.h"

namespace bls {

// T is Fp, or a Sum that is not yet settled.
template <class T>
struct Quadratic {
  T c0, c1;

  Quadratic() = default;
  template <class A, class B>
  INLINE Quadratic(const A& real, const B& imaginary) : c0(real), c1(imaginary) {}
  template <class U>
  INLINE Quadratic(const Quadratic<U>& sum) : c0(sum.c0), c1(sum.c1) {}
  INLINE explicit Quadratic(const Limbs2& constant) : c0(constant.c0), c1(constant.c1) {}

  static INLINE Quadratic zero() { return {T::zero(), T::zero()}; }
  static INLINE Quadratic one() { return {T::one(), T::zero()}; }
};

template <class T>
Quadratic(const T&, const T&) -> Quadratic<T>;

using Fp2 = Quadratic<Fp>;

template <class A, class B>
INLINE auto operator+(const Quadratic<A>& a, const Quadratic<B>& b) { return Quadratic(a.c0 + b.c0, a.c1 + b.c1); }

template <class A, class B>
INLINE auto operator-(const Quadratic<A>& a, const Quadratic<B>& b) { return Quadratic(a.c0 - b.c0, a.c1 - b.c1); }

template <class A>
INLINE auto operator-(const Quadratic<A>& a) { return Quadratic(-a.c0, -a.c1); }

template <int K, class A>
INLINE auto times(const Quadratic<A>& a) { return Quadratic(times<K>(a.c0), times<K>(a.c1)); }

template <class A>
INLINE auto timesXi(const Quadratic<A>& a) { return Quadratic(a.c0 - a.c1, a.c0 + a.c1); }

template <class A>
INLINE auto negateIf(Mask mask, const Quadratic<A>& a) { return Quadratic(negateIf(mask, a.c0), negateIf(mask, a.c1)); }

template <class A>
INLINE Mask isZero(const Quadratic<A>& a) { return isZero(a.c0) & isZero(a.c1); }

INLINE Fp2 conjugate(const Fp2& a) { return {a.c0, -a.c1}; }

INLINE Fp2 select(Mask mask, const Fp2& ifSet, const Fp2& ifClear) {
  Fp2 out;
  out.c0 = select(mask, ifSet.c0, ifClear.c0);
  out.c1 = select(mask, ifSet.c1, ifClear.c1);
  return out;
}

INLINE Fp2 shuffle(const Fp2& a, const Fp2& b, const Lanes& from) {
  Fp2 out;
  out.c0 = shuffle(a.c0, b.c0, from);
  out.c1 = shuffle(a.c1, b.c1, from);
  return out;
}

// A factor needs its limbs carried, but not its value reduced. The sum must not be negative.
template <int Terms>
INLINE Sum<Terms> carried(Sum<Terms> sum) {
  carry(sum.limb);
  return sum;
}

struct Product {
  const Fp2& a;
  const Fp2& b;
};

// A sum of up to six products, by Karatsuba's three multiplications each and two reductions in all.
//
// BOUND: parts are below 3p and their sums below 6p, so each total is below 6 * 36 p^2. The imaginary
// total equals a sum of products, and is not negative. The real one is above -54 p^2, so it gets p R
// added, and reduces to below 2.04p.
NOINLINE Fp2 dot(const Product* products, size_t count) {
  Wide reals = Wide::zero(), imaginaries = Wide::zero();
  for (size_t n = 0; n < count; n++) reals.addProduct(products[n].a.c0.limb, products[n].b.c0.limb);
  for (size_t n = 0; n < count; n++) imaginaries.addProduct(products[n].a.c1.limb, products[n].b.c1.limb);
  Wide real, imaginary;
  UNROLL for (int i = 0; i < 2 * LIMBS; i++) {
    real.column[i] = reals.column[i] - imaginaries.column[i] + splat(i < LIMBS ? 0 : P.word[i - LIMBS]);
    imaginary.column[i] = splat(0) - reals.column[i] - imaginaries.column[i];
  }
  for (size_t n = 0; n < count; n++) {
    const auto& [a, b] = products[n];
    imaginary.addProduct(carried(a.c0 + a.c1).limb, carried(b.c0 + b.c1).limb);
  }
  Fp2 out;
  reduceTwo(out.c0, real, out.c1, imaginary);
  return out;
}

template <size_t Count>
INLINE Fp2 dot(const Product (&products)[Count]) {
  static_assert(Count <= 6, "past the bound that is argued above");
  return dot(products, Count);
}

INLINE Fp2 dot(const Fp2& a, const Fp2& b, const Fp2& c, const Fp2& d) { return dot({{a, b}, {c, d}}); }

INLINE Fp2 mul(const Fp2& a, const Fp2& b) { return dot({{a, b}}); }

INLINE Fp2 scale(const Fp2& a, const Fp& factor) {
  Fp2 out;
  mulTwo(out.c0, a.c0.limb, factor.limb, out.c1, a.c1.limb, factor.limb);
  return out;
}

// (c0 + c1)(c0 - c1) + 2 c0 c1 i.
//
// BOUND: c0 - c1 + 3p is in (0, 6p), and the other factors are below 6p too.
NOINLINE Fp2 sqr(const Fp2& a) {
  Wide real = Wide::zero(), imaginary = Wide::zero();
  imaginary.addProduct(a.c0.limb, a.c1.limb);
  UNROLL for (Lanes& column : imaginary.column) column = column + column;
  real.addProduct(carried(a.c0 + a.c1).limb, carried(a.c0 - a.c1 + times<3>(Fp(P))).limb);
  Fp2 out;
  reduceTwo(out.c0, real, out.c1, imaginary);
  return out;
}

inline Fp norm(const Fp2& a) { return dot(a.c0, a.c0, a.c1, a.c1); }

}  // namespace bls
