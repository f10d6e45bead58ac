// Montgomery arithmetic on small signed limbs, whose products add up in whole words. The field that
// includes this supplies `product`, `Splitter` and the limits that bounds.h checks.
#pragma once
#include "fields/signed/bounds.h"

namespace bls {

constexpr bool LIMBS_ARE_SIGNED = true;

// The integer nearest to top * RECIPROCAL.
INLINE Lanes quotientOf(Lanes top) {
  Lanes quotient, unused;
  Splitter<QUOTIENT_BITS>()(product(top, splat(*opaque(&SCALED_RECIPROCAL))), unused, quotient);
  return quotient;
}

// Takes the nearest multiple of p from a sum, and moves each limb's excess up by one place.
NOINLINE void settle(Lanes* x) {
  const Splitter<LIMB_BITS> split;
  const Word* p = opaque(P);
  const Lanes q = quotientOf(x[LIMBS - 1]);
  Lanes below = {};
  UNROLL for (int i = 0; i < LIMBS; i++) {
    Lanes low = x[i] - product(q, splat(p[i])), carry = {};
    if (i < LIMBS - 1) split(low, low, carry);
    x[i] = i == 0 ? low : low + below;
    below = carry;
  }
}

// A short sum is a factor as it stands. Its terms count in the product's weight.
template <int Terms>
INLINE void makeFactor(Lanes*) {}

INLINE Mask settledZeros(const Lanes* limb) {
  SignedLanes zero = limb[0] == 0;
  for (int i = 1; i < LIMBS; i++) zero &= limb[i] == 0;
  return toMask(zero);
}

// A sum of products, in columns with no carries. Work goes ROWS rows at a time, which with as many
// limbs of the other factor is what the registers hold.
struct Wide {
  static constexpr int COLUMNS = 2 * LIMBS - 1;
  Lanes column[STEPS + LIMBS - 1];

  NOINLINE void addProduct(const Lanes* a, const Lanes* b) { multiply<false>(a, b); }
  NOINLINE void setProduct(const Lanes* a, const Lanes* b) { multiply<true>(a, b); }

  // Each pair of different limbs comes once, with one of them doubled.
  NOINLINE void setSquare(const Lanes* a) {
    UNROLL for (int first = 0; first < LIMBS; first += ROWS) {
      const int rows = min(ROWS, LIMBS - first);
      Lanes doubled[ROWS], limb[LIMBS];
      UNROLL for (int k = 2 * first; k < first + rows + LIMBS - 1; k++) {
        if (k - first < LIMBS) limb[k - first] = a[k - first];
        if (k - first < first + rows) doubled[k - 2 * first] = limb[k - first] + limb[k - first];
        Total total;
        UNROLL for (int i = first; i < first + rows; i++) {
          if (k - i >= i && k - i < LIMBS) total.add(product(k - i == i ? limb[i] : doubled[i - first], limb[k - i]));
        }
        if (first > 0 && k < first + LIMBS - 1) total.add(column[k]);
        column[k] = total.value;
      }
      releaseRegisters();
    }
  }

  INLINE void makePositive() {}

  // Clears up to ROWS columns with multiples of k p = RADIX * FRIENDLY - 1. The multiplier that clears a
  // column is then its own low part.
  INLINE void clearColumns(int first) {
    const int rows = min(ROWS, STEPS - 1 - first);
    const Splitter<LIMB_BITS> split;
    const Word* friendly = opaque(FRIENDLY);
    Lanes m[ROWS], limb[LIMBS], carry;
    split(column[first], m[0], carry);
    UNROLL for (int k = 0; k < rows + LIMBS - 1; k++) {
      const int at = first + 1 + k;
      if (k < LIMBS) limb[k] = splat(friendly[k]);
      Total total;
      if (at < max(COLUMNS, first + LIMBS)) total.add(column[at]);
      UNROLL for (int i = 0; i < rows; i++) {
        if (i == k) total.add(carry);
        if (k - i >= 0 && k - i < LIMBS) total.add(product(m[i], limb[k - i]));
      }
      if (k + 1 < rows) split(total.value, m[k + 1], carry);
      else column[at] = total.value;
    }
    releaseRegisters();
  }

  // Clears one more column with a multiple of p itself, which brings the value back below p, and carries.
  // The carries go in several runs that do not wait for one another, and then the runs are joined.
  INLINE void finish(Lanes* __restrict out) {
    constexpr int RUN = 4 + LIMBS % 4 / 2, RUNS = (LIMBS + RUN - 1) / RUN;
    const Splitter<LIMB_BITS> split;
    const Word* p = opaque(P);
    const Lanes* rest = column + STEPS;
    Lanes m, unused, carry[RUNS], lowest;
    split(rest[-1], m, unused);
    split(product(m, splat(*opaque(&FRIENDLY_MULTIPLIER))), m, unused);
    split(rest[-1] + product(m, splat(p[0])), unused, lowest);
    UNROLL for (int step = 0; step < RUN; step++) {
      UNROLL for (int run = 0; run < RUNS; run++) {
        const int i = run * RUN + step;
        if (i >= LIMBS - 1) continue;
        Lanes x = rest[i] + product(m, splat(p[i + 1]));
        if (step > 0 || run == 0) x += i == 0 ? lowest : carry[run];
        split(x, out[i], carry[run]);
        releaseRegisters();
      }
    }
    out[LIMBS - 1] = carry[RUNS - 1];
    UNROLL for (int run = 1; run < RUNS; run++) {
      Lanes excess;
      split(out[run * RUN] + carry[run - 1], out[run * RUN], excess);
      out[run * RUN + 1] += excess;
    }
  }

 private:
  // A sum that starts without adding to zero, which a compiler may not drop for doubles.
  struct Total {
    Lanes value = {};
    bool isEmpty = true;

    INLINE void add(Lanes term) {
      value = isEmpty ? term : value + term;
      isEmpty = false;
    }
  };

  // BOUND: a column takes whole products of two limbs, ROWS at a time. Karatsuba's bound in tower/fp2.h rests on that.
  template <bool Fresh>
  INLINE void multiply(const Lanes* a, const Lanes* b) {
    UNROLL for (int first = 0; first < LIMBS; first += ROWS) {
      const int rows = min(ROWS, LIMBS - first);
      Lanes row[ROWS], limb[LIMBS];
      UNROLL for (int k = 0; k < rows + LIMBS - 1; k++) {
        if (k < rows) row[k] = a[first + k];
        if (k < LIMBS) limb[k] = b[k];
        Total total;
        UNROLL for (int i = 0; i < rows; i++) {
          if (k - i >= 0 && k - i < LIMBS) total.add(product(row[i], limb[k - i]));
        }
        if (!Fresh || (first > 0 && k < LIMBS - 1)) total.add(column[first + k]);
        column[first + k] = total.value;
      }
      releaseRegisters();
    }
  }
};

// Montgomery reduction: t / R modulo p, where R is the radix to the power STEPS.
NOINLINE void reduce(Lanes* out, Wide& t) {
  UNROLL for (int first = 0; first < STEPS - 1; first += ROWS) t.clearColumns(first);
  t.finish(out);
}

// Each column waits for the one before, so two reductions in step take less than two in turn.
NOINLINE void reduceTwo(Lanes* outA, Wide& a, Lanes* outB, Wide& b) {
  UNROLL for (int first = 0; first < STEPS - 1; first += ROWS) {
    a.clearColumns(first);
    b.clearColumns(first);
  }
  a.finish(outA);
  b.finish(outB);
}

}  // namespace bls
