// hash_to_curve of RFC 9380 with XMD:SHA-256 and SSWU, short of clearing the cofactor. That step
// is linear, so it can wait until hashes have been summed.
#pragma once
#include "curve/expand.h"
#include "curve/point.h"
#include "tower/bytes.h"
#include "tower/roots.h"

namespace bls {

// hash_to_field (5.2) for up to LANES / 2 messages. Each gives two elements, in neighbouring lanes.
template <class F>
NOINLINE F hashToField(Span<const Message> messages, Bytes dst) {
  // L in the RFC is two of these.
  constexpr size_t HALF_L = 32;
  Digits high[F::DEGREE], low[F::DEGREE];
  for (size_t n = 0; n < messages.count; n++) {
    uint8_t uniform[2 * F::DEGREE][2][HALF_L];
    expandMessage(reinterpret_cast<uint8_t*>(uniform), sizeof uniform, messages[n], dst);
    for (size_t i = 0; i < lengthOf(uniform); i++) {
      high[i % F::DEGREE].set(2 * n + i / F::DEGREE, Integer::read(uniform[i][0], HALF_L));
      low[i % F::DEGREE].set(2 * n + i / F::DEGREE, Integer::read(uniform[i][1], HALF_L));
    }
  }
  F u;
  for (int i = 0; i < F::DEGREE; i++) encodedPart(u, F::DEGREE - 1 - i) = high[i].times(R_TIMES_2_256) + low[i].value();
  return u;
}

// The isogeny (appendix E) at the point (numerator / denominator, y), with no inversion.
template <class F>
NOINLINE Point<F> applyIsogeny(const F& numerator, const F& denominator, const F& y) {
  using C = Constants<F>;
  F powers[lengthOf(C::yNumerator)];
  powers[1] = denominator;
  for (size_t i = 2; i < lengthOf(powers); i++) powers[i] = mul(powers[i / 2], powers[i - i / 2]);
  // The polynomial at x, times the denominator to its degree.
  const auto evaluate = [&](const auto* coefficients, size_t count) {
    F value(coefficients[count - 1]);
    for (size_t i = 1; i < count; i++) multiplyEach(job(value, value, numerator, F(coefficients[count - 1 - i]), powers[i]));
    return value;
  };
  // The numerator of x is one degree above its denominator. Those of y have equal degrees.
  const F xBelow = mul(evaluate(C::xDenominator, lengthOf(C::xDenominator)), denominator);
  const F yBelow = evaluate(C::yDenominator, lengthOf(C::yDenominator));
  const F xAbove = evaluate(C::xNumerator, lengthOf(C::xNumerator)), yAbove = mul(evaluate(C::yNumerator, lengthOf(C::yNumerator)), y);
  Point<F> image;
  multiplyEach(job(image.x, xAbove, yBelow), job(image.y, yAbove, xBelow), job(image.z, xBelow, yBelow));
  // The kernel maps to the identity (6.6.3).
  return select(isZero(image.z), Point<F>::identity(), image);
}

// The simplified SWU map (6.6.2) and the isogeny, on either side of their square root.
template <class F>
class Mapping {
 public:
  // Sets `g` to x^3 + a x + b, whose roots the caller then takes.
  NOINLINE void start(const F& element, Ratio<F>& g) {
    const F a(Constants<F>::mapA), b(Constants<F>::mapB), z(Constants<F>::mapZ);
    u = element;
    zuu = mul(z, sqr(u));
    const F t = sqr(zuu) + zuu;
    numerator = mul(b, F(t + F::one()));
    denominator = mul(a, select(isZero(t), z, F(-t)));
    const F squared = sqr(denominator);
    g.v = mul(squared, denominator);
    g.u = dot(dot(numerator, numerator, a, squared), numerator, b, g.v);
  }

  NOINLINE Point<F> finish(const Ratio<F>& g) const {
    const F x = select(g.isSquare, numerator, mul(zuu, numerator));
    const F y = select(g.isSquare, g.root, mul(mul(zuu, u), g.root));
    return applyIsogeny(x, denominator, F(negateIf(isOdd(y) ^ isOdd(u), y)));
  }

 private:
  F u, zuu, numerator, denominator;
};

constexpr size_t firstOfEachPair(size_t lane) { return 2 * lane; }
constexpr size_t secondOfEachPair(size_t lane) { return 2 * lane + 1; }

// Up to LANES messages, one a lane. The spare lanes get some point of the curve.
template <class F>
NOINLINE Point<F> hashUncleared(Span<const Message> messages, Bytes dst) {
  const size_t blocks = blocksFor(2 * messages.count);
  Mapping<F> mappings[IN_STEP];
  Ratio<F> ratios[IN_STEP];
  Point<F> points[IN_STEP];
  for (size_t n = 0; n < blocks; n++) mappings[n].start(hashToField<F>(messages.slice(n * LANES / 2, LANES / 2), dst), ratios[n]);
  takeRoots(ratios, blocks);
  for (size_t n = 0; n < blocks; n++) points[n] = mappings[n].finish(ratios[n]);
  return add(shuffle<firstOfEachPair>(points[0], points[blocks - 1]), shuffle<secondOfEachPair>(points[0], points[blocks - 1]));
}

}  // namespace bls
