// The bounds of arithmetic.h, worked out by the compiler for the field that includes it.
//
// INVARIANT: no limb of an element is larger in size than LIMB, nor its value than VALUE times p.
#pragma once

namespace bls {

// A sum has at most MOST_TERMS elements. A product's weight is the terms of one factor times those of
// the other, and the weights in one reduction add up to at most MOST_WEIGHT.
constexpr int MOST_TERMS = 256, MOST_WEIGHT = 6;

// One over p's top limb is about SCALED_RECIPROCAL / 2^QUOTIENT_BITS.
constexpr Word SCALED_RECIPROCAL = Word((int64_t{1} << QUOTIENT_BITS) / int64_t(P[LIMBS - 1]));

namespace bounds {

constexpr double sizeOf(double x) { return x < 0 ? -x : x; }
constexpr double twoToThe(int power) { return power == 0 ? 1 : 2 * twoToThe(power - 1); }

constexpr double RADIX = twoToThe(LIMB_BITS), HALF = RADIX / 2;
constexpr double LIMB = HALF + 256, VALUE = 0.52;

constexpr bool isBalanced(const Word (&limbs)[LIMBS]) {
  for (const Word limb : limbs) {
    if (sizeOf(double(limb)) > HALF) return false;
  }
  return true;
}
static_assert(isBalanced(P) && isBalanced(FRIENDLY) && sizeOf(double(FRIENDLY_MULTIPLIER)) <= HALF);

// In units of the top limb: p, what an element's lower limbs come to, and its top limb.
constexpr double P_LEAST = double(P[LIMBS - 1]) - 0.51, P_MOST = double(P[LIMBS - 1]) + 0.51;
constexpr double LOWER = LIMB / (RADIX - 1), TOP = VALUE * P_MOST + LOWER;
static_assert(TOP <= LIMB);

// `settle`: the quotient, what it leaves, and the one carry that each limb takes.
constexpr double RECIPROCAL = double(SCALED_RECIPROCAL) / twoToThe(QUOTIENT_BITS);
constexpr double QUOTIENT = MOST_TERMS * TOP * RECIPROCAL + 0.51;
constexpr double RECIPROCAL_ERROR = max(sizeOf(1 - RECIPROCAL * P_LEAST), sizeOf(1 - RECIPROCAL * P_MOST));
static_assert(MOST_TERMS * TOP <= LARGEST_FACTOR || sizeof(Lanes) == 16, "the top limb of a sum is a factor of the quotient");
static_assert(0.501 + MOST_TERMS * (TOP * RECIPROCAL_ERROR + LOWER) / P_LEAST <= VALUE, "settling leaves too large a value");
static_assert(HALF + (MOST_TERMS * LIMB + QUOTIENT * HALF) / RADIX + 0.5 <= LIMB, "settling leaves too large a limb");

// A column takes LIMBS products of limbs for each unit of weight, one from each step of the reduction,
// and two carries.
constexpr double CARRY = LARGEST_COLUMN / RADIX + 1;
static_assert(MOST_WEIGHT * LIMB <= LARGEST_FACTOR, "a factor's limb is too large");
static_assert(LIMBS * MOST_WEIGHT * LIMB * LIMB + STEPS * HALF * HALF + 2 * CARRY <= LARGEST_COLUMN, "a column overflows");

// The result of a reduction: the products over R, the friendly steps, and the last step. A factor may
// also be any integer of 384 bits, which is below 10p.
constexpr double P_OVER_R = P_MOST / twoToThe(LIMB_BITS * (STEPS - LIMBS + 1));
constexpr double FRIENDLY_STEPS = HALF / (RADIX - 1) * sizeOf(double(FRIENDLY_MULTIPLIER)) / RADIX;
static_assert(max(MOST_WEIGHT * VALUE, 10.0) * VALUE * P_OVER_R + FRIENDLY_STEPS + 0.5 <= VALUE, "reducing leaves too large a value");
static_assert(HALF + (HALF + CARRY) / RADIX + 0.5 <= LIMB, "joining two runs of carries leaves too large a limb");

// A value below p in size is zero only as 0, and limbs below the radix give 0 only as all zeros.
static_assert(VALUE < 1 && LIMB < RADIX);

}  // namespace bounds
}  // namespace bls
