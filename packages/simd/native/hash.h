// hash_to_curve of RFC 9380 with XMD:SHA-256 and SSWU, short of clearing the cofactor. That step
// is linear, so it can wait until hashes have been summed.
#pragma once
#include <span>

#include "bytes.h"
#include "curve.h"
#include "roots.h"
#include "sha256.h"

namespace bls {

using Bytes = std::span<const uint8_t>;

// expand_message_xmd (5.3.1), for a whole number of digests and a tag of up to 255 bytes.
inline void expandMessage(uint8_t* out, size_t length, Bytes message, Bytes dst) {
  constexpr size_t DIGEST = Sha256::DIGEST_BYTES;
  const auto finish = [&](Sha256& hash, uint8_t counter, uint8_t* digest) {
    hash.update(counter).update(dst.data(), dst.size()).update(uint8_t(dst.size())).finish(digest);
  };
  constexpr uint8_t ZERO_BLOCK[Sha256::BLOCK_BYTES] = {};
  uint8_t seed[DIGEST], chained[DIGEST];
  Sha256 first;
  first.update(ZERO_BLOCK, sizeof ZERO_BLOCK).update(message.data(), message.size());
  finish(first.update(uint8_t(length >> 8)).update(uint8_t(length)), 0, seed);
  for (size_t at = 0; at < length; at += DIGEST) {
    for (size_t i = 0; i < DIGEST; i++) chained[i] = seed[i] ^ (at == 0 ? 0 : out[at - DIGEST + i]);
    finish(Sha256().update(chained, DIGEST), uint8_t(at / DIGEST + 1), out + at);
  }
}

// L in the RFC: the bytes that make one element of Fp.
constexpr size_t UNIFORM_BYTES = 64;

inline void reduceUniform(Fp& out, const uint8_t* first, size_t stride) {
  Fp high, low;
  for (size_t lane = 0; lane < LANES; lane++) {
    readInteger(high, lane, first + lane * stride, UNIFORM_BYTES / 2);
    readInteger(low, lane, first + lane * stride + UNIFORM_BYTES / 2, UNIFORM_BYTES / 2);
  }
  out = dot(high, Fp(R_TIMES_2_256), low, Fp(R_MOD_P));
}

inline void reduceUniform(Fp2& out, const uint8_t* first, size_t stride) {
  reduceUniform(out.c0, first, stride);
  reduceUniform(out.c1, first + UNIFORM_BYTES, stride);
}

// The isogeny (appendix E) at the point (numerator / denominator, y), with no inversion.
template <class F>
Point<F> applyIsogeny(const F& numerator, const F& denominator, const F& y) {
  using C = Constants<F>;
  F powers[std::size(C::yNumerator)] = {F::one()};
  for (size_t i = 1; i < std::size(powers); i++) powers[i] = mul(powers[i - 1], denominator);
  // The polynomial at x, times the denominator to its degree.
  const auto evaluate = [&](const auto& coefficients) {
    const size_t degree = std::size(coefficients) - 1;
    F value(coefficients[degree]);
    for (size_t i = 1; i <= degree; i++) value = dot(value, numerator, F(coefficients[degree - i]), powers[i]);
    return value;
  };
  // The numerator of x is one degree above its denominator. Those of y have equal degrees.
  const F xBelow = mul(evaluate(C::xDenominator), denominator), yBelow = evaluate(C::yDenominator);
  const Point<F> image = {mul(evaluate(C::xNumerator), yBelow), mul(mul(evaluate(C::yNumerator), y), xBelow), mul(xBelow, yBelow)};
  // The kernel maps to the identity (6.6.3).
  return select(isZero(image.z), Point<F>::identity(), image);
}

// The simplified SWU map (6.6.2) and the isogeny, on two elements in step.
template <class F>
Few<Point<F>, 2> mapToCurve(const Few<F, 2>& u) {
  const F a(Constants<F>::mapA), b(Constants<F>::mapB), z(Constants<F>::mapZ);
  Few<F, 2> zuu, numerator, denominator, gAbove, gBelow;
  for (size_t n = 0; n < 2; n++) {
    zuu[n] = mul(z, sqr(u[n]));
    const F t = sqr(zuu[n]) + zuu[n];
    numerator[n] = mul(b, F(t + F::one()));
    denominator[n] = mul(a, select(isZero(t), z, F(-t)));
    // x^3 + a x + b, as a fraction.
    const F squared = sqr(denominator[n]);
    gBelow[n] = mul(squared, denominator[n]);
    gAbove[n] = dot(dot(numerator[n], numerator[n], a, squared), numerator[n], b, gBelow[n]);
  }
  const auto roots = rootOfRatio(gAbove, gBelow);
  Few<Point<F>, 2> points;
  for (size_t n = 0; n < 2; n++) {
    const auto& [root, isSquare] = roots[n];
    const F x = select(isSquare, numerator[n], mul(zuu[n], numerator[n]));
    const F y = select(isSquare, root, mul(mul(zuu[n], u[n]), root));
    points[n] = applyIsogeny(x, denominator[n], F(negateIf(isOdd(y) ^ isOdd(u[n]), y)));
  }
  return points;
}

// Up to eight messages, one a lane. The spare lanes get some point of the curve.
template <class F>
Point<F> hashUncleared(std::span<const Bytes> messages, Bytes dst) {
  constexpr size_t PER_ELEMENT = ELEMENT_BYTES<F> / FP_BYTES * UNIFORM_BYTES, STRIDE = 2 * PER_ELEMENT;
  uint8_t uniform[LANES * STRIDE] = {};
  for (size_t lane = 0; lane < messages.size(); lane++) expandMessage(uniform + lane * STRIDE, STRIDE, messages[lane], dst);
  Few<F, 2> u;
  for (size_t n = 0; n < 2; n++) reduceUniform(u[n], uniform + n * PER_ELEMENT, STRIDE);
  const auto points = mapToCurve(u);
  return add(points[0], points[1]);
}

}  // namespace bls
