// The Miller loop of the optimal ate pairing, on one pair a lane. Both points stay projective:
// that scales each line by an element of Fp2, which the final exponentiation removes.
#pragma once
#include <span>
#include <vector>

#include "curve.h"
#include "fp12.h"

namespace bls {

struct PairBlock {
  Point<Fp> p;
  Point<Fp2> q;
};

// c0 + c2 w^2 + c3 w^3. A line a x + b y + c on the twist, untwisted and evaluated at P, has
// c0 = c Pz, c2 = a Px and c3 = b Py.
struct Line {
  Fp2 c0, c2, c3;
};

// The multiples of Q in one block, and the lines through them.
class Walk {
 public:
  // A pair with the identity in it contributes 1. Spare lanes hold such pairs.
  explicit Walk(const PairBlock& block)
      : live(Mask(~(isIdentity(block.p) | isIdentity(block.q)))), pair(block), t(block.q),
        minus3X(times<3>(-block.p.x)), twoY(times<2>(block.p.y)) {}

  const Mask live;

  // The tangent is -3 X^2 x + 2 Y Z y + Y^2 - 3 b Z^2.
  Line doubleStep() {
    const Doubling<Fp2> shared(t);
    Line line = {scale(shared.yy - shared.zz3b, pair.p.z), scale(sqr(t.x), minus3X), scale(shared.yz, twoY)};
    t = shared.finish(t);
    return line;
  }

  // The line through two points is their cross product. In G2, T is never Q or -Q here.
  Line addStep() {
    const Point<Fp2>& q = pair.q;
    const auto minor = [](const Fp2& a, const Fp2& b, const Fp2& c, const Fp2& d) { return dot(a, b, Fp2(-c), d); };
    Line line = {scale(minor(t.x, q.y, t.y, q.x), pair.p.z), scale(minor(t.y, q.z, t.z, q.y), pair.p.x),
                 scale(minor(t.z, q.x, t.x, q.z), pair.p.y)};
    t = add(t, q);
    return line;
  }

 private:
  const PairBlock& pair;
  Point<Fp2> t;
  Fp minus3X, twoY;
};

// Eight products at once, one a lane: for many pairs.
class ProductPerLane {
 public:
  ProductPerLane() {
    for (size_t k = 0; k < DEGREE; k++) c[k] = k == 0 ? Fp2::one() : Fp2::zero();
  }

  void square() {
    const Fp2 d0 = times<2>(c[0]), d1 = times<2>(c[1]), d2 = times<2>(c[2]), d3 = times<2>(c[3]), d4 = times<2>(c[4]);
    const Fp2 xi3 = timesXi(c[3]), xi4 = timesXi(c[4]), xi5 = timesXi(c[5]);
    c = {dot({{c[0], c[0]}, {d1, xi5}, {d2, xi4}, {c[3], xi3}}),
         dot({{d0, c[1]}, {d2, xi5}, {d3, xi4}}),
         dot({{d0, c[2]}, {c[1], c[1]}, {d3, xi5}, {c[4], xi4}}),
         dot({{d0, c[3]}, {d1, c[2]}, {d4, xi5}}),
         dot({{d0, c[4]}, {d1, c[3]}, {c[2], c[2]}, {c[5], xi5}}),
         dot({{d0, c[5]}, {d1, c[4]}, {d2, c[3]}})};
  }

  void multiply(const Line& line, Mask live) {
    if (live == ALL_LANES) return multiply(line);
    multiply({select(live, line.c0, Fp2::one()), select(live, line.c2, Fp2::zero()), select(live, line.c3, Fp2::zero())});
  }

  Fp12 result() const {
    Fp12 product = Fp12::one();
    for (size_t lane = 0; lane < LANES; lane++) {
      Fp12 factor = Fp12::one();
      for (size_t k = 0; k < DEGREE; k++) factor.lanes = select(Mask(1 << k), broadcast(c[k], lane), factor.lanes);
      product = mul(product, factor);
    }
    return product;
  }

 private:
  std::array<Fp2, DEGREE> c;

  void multiply(const Line& line) {
    const auto& [l0, l2, l3] = line;
    const Fp2 xi2 = timesXi(l2), xi3 = timesXi(l3);
    c = {dot({{c[0], l0}, {c[4], xi2}, {c[3], xi3}}),
         dot({{c[1], l0}, {c[5], xi2}, {c[4], xi3}}),
         dot({{c[2], l0}, {c[0], l2}, {c[5], xi3}}),
         dot({{c[3], l0}, {c[1], l2}, {c[0], l3}}),
         dot({{c[4], l0}, {c[2], l2}, {c[1], l3}}),
         dot({{c[5], l0}, {c[3], l2}, {c[2], l3}})};
  }
};

// One product across the lanes, which takes the lines one by one: for a single block of pairs.
class SharedProduct {
 public:
  void square() { f = mul(f, f); }

  void multiply(const Line& line, Mask live) {
    for (size_t lane = 0; lane < LANES; lane++) {
      if (!(live >> lane & 1)) continue;
      const Fp2 xiF = timesXi(f.lanes);
      f.lanes = dot({{f.lanes, broadcast(line.c0, lane)},
                     {shifted(f.lanes, xiF, 2), broadcast(line.c2, lane)},
                     {shifted(f.lanes, xiF, 3), broadcast(line.c3, lane)}});
    }
  }

  Fp12 result() const { return f; }

 private:
  Fp12 f = Fp12::one();
};

template <class Accumulator>
Fp12 millerLoopWith(std::span<const PairBlock> blocks) {
  std::vector<Walk> walks(blocks.begin(), blocks.end());
  Accumulator product;
  for (int bit = 62; bit >= 0; bit--) {
    product.square();
    for (Walk& walk : walks) {
      product.multiply(walk.doubleStep(), walk.live);
      if (Z_MAGNITUDE >> bit & 1) product.multiply(walk.addStep(), walk.live);
    }
  }
  // z is negative.
  return conjugate(product.result());
}

// The product of the Miller functions of all the pairs.
inline Fp12 millerLoop(std::span<const PairBlock> blocks) {
  return blocks.size() == 1 ? millerLoopWith<SharedProduct>(blocks) : millerLoopWith<ProductPerLane>(blocks);
}

}  // namespace bls
