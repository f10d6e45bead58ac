// Pippenger's method for a long sum of weighted points, with a window of the weights in each lane.
#pragma once
#include "curve/straus.h"

namespace bls {

// Costs are in additions of whole blocks.
struct BucketPlan {
  size_t bits = 0, cost = SIZE_MAX;

  BucketPlan(size_t terms, size_t weightBytes) {
    // Wider windows would leave the cache.
    for (size_t width = 3; width <= 10; width++) {
      const size_t additions = blocksFor(windowsFor(weightBytes, width)) * (terms + (size_t{1} << width)) + 2 * weightBytes;
      if (additions < cost) bits = width, cost = additions;
    }
  }
};

// In each lane, the sum of the points times their digits in window `first` + lane.
template <class F>
Point<F> sumWindows(const PointList<F>& points, Terms terms, size_t weightBytes, size_t bits, size_t first) {
  // Bucket 0 takes what has a digit of zero, and is not read.
  const Buffer<Point<F>> buckets((size_t{1} << (bits - 1)) + 1);
  buckets[0] = Point<F>::identity();
  for (size_t k = 1; k < buckets.count; k++) buckets[k] = buckets[0];
  for (const WeightedTerm& term : terms) {
    Point<F> point = spread(points.solo(term.point)), chosen;
    size_t places[LANES];
    Mask negative = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
      const int digit = signedDigit({term.weight, weightBytes}, first + lane, bits);
      negative |= Mask((digit < 0) << lane);
      places[lane] = size_t(max(digit, -digit));
      copyLane(chosen, lane, buckets[places[lane]], lane);
    }
    point.y = negateIf(negative, point.y);
    add(chosen, chosen, point);
    for (size_t lane = 0; lane < LANES; lane++) copyLane(buckets[places[lane]], lane, chosen, lane);
  }
  Point<F> above = buckets[buckets.count - 1], total = above;
  for (size_t k = buckets.count - 2; k > 0; k--) {
    add(above, above, buckets[k]);
    add(total, total, above);
  }
  return total;
}

template <class F>
NOINLINE SoloPoint<F> sumByBuckets(const PointList<F>& points, Terms terms, size_t weightBytes) {
  const size_t bits = BucketPlan(terms.count, weightBytes).bits, windows = windowsFor(weightBytes, bits);
  SoloPoint<F> total = SoloPoint<F>::identity();
  for (size_t block = blocksFor(windows); block-- > 0;) {
    const Point<F> sums = sumWindows(points, terms, weightBytes, bits, block * LANES);
    for (size_t lane = min(LANES, windows - block * LANES); lane-- > 0;) {
      doubleRepeatedly(total, int(bits));
      add(total, total, soloOf(sums, lane));
    }
  }
  return total;
}

}  // namespace bls
