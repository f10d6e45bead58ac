// Straus's method for a short sum of weighted points: signed windows of four bits, and shared doublings.
#pragma once
#include "curve/point-list.h"

namespace bls {

// Weights are big-endian, and all those of one call have 8 or 16 bytes.
struct WeightedTerm {
  size_t point;
  const uint8_t* weight;
};

using Terms = Span<const WeightedTerm>;

// Booth's digit of a window of up to 16 bits, in [-2^(bits - 1), 2^(bits - 1)]. A window lends its top bit to the next.
inline int signedDigit(Bytes weight, size_t window, size_t bits) {
  // This counts from one byte below the weight, where the lowest window finds nothing lent.
  const size_t start = window * bits + 7;
  uint32_t field = 0;
  for (size_t i = 0; i < 3; i++) {
    const size_t byte = start / 8 + i;
    if (byte >= 1 && byte <= weight.count) field |= uint32_t{weight[weight.count - byte]} << 8 * i;
  }
  field = field >> start % 8 & ((2u << bits) - 1);
  return int((field + 1) / 2) - int(field >> bits << bits);
}

constexpr size_t windowsFor(size_t weightBytes, size_t bits) { return 8 * weightBytes / bits + 1; }

// One term of each lane's sum.
template <class F>
struct WindowTable {
  static constexpr size_t BITS = 4, SIZE = 8;
  // From the identity up.
  Point<F> multiples[SIZE + 1];
  // Null where a lane has no term.
  const uint8_t* weights[WIDTH<F>];

  NOINLINE void setMultiples(const Point<F>& point) {
    multiples[0] = Point<F>::identity();
    multiples[1] = point;
    for (size_t k = 2; k <= SIZE; k++) {
      if (k % 2) add(multiples[k], multiples[k - 1], point);
      else doubleRepeatedly(multiples[k] = multiples[k / 2], 1);
    }
  }

  // Gives false if every digit is zero.
  NOINLINE bool lookUp(Point<F>& found, size_t window, size_t weightBytes) const {
    Mask negative = 0, wanted = 0;
    for (size_t lane = 0; lane < WIDTH<F>; lane++) {
      const int digit = weights[lane] ? signedDigit({weights[lane], weightBytes}, window, BITS) : 0;
      negative |= Mask((digit < 0) << lane);
      wanted |= Mask(digit != 0);
      const Point<F>& multiple = multiples[max(digit, -digit)];
      if (lane == 0) found = multiple;
      else copyLane(found, lane, multiple, lane);
    }
    if (negative) found.y = select(negative, F(-found.y), found.y);
    return wanted;
  }
};

template <class F>
NOINLINE Point<F> sumByTables(Span<WindowTable<F>> tables, size_t weightBytes) {
  constexpr size_t BITS = WindowTable<F>::BITS;
  Point<F> total = Point<F>::identity(), found;
  bool started = false;
  for (size_t window = windowsFor(weightBytes, BITS); window-- > 0;) {
    if (started) doubleRepeatedly(total, BITS);
    for (const WindowTable<F>& table : tables) {
      if (!table.lookUp(found, window, weightBytes)) continue;
      if (started) add(total, total, found);
      else total = found;
      started = true;
    }
  }
  return total;
}

template <class F>
SoloPoint<F> sumAlone(const PointList<F>& points, Terms terms, size_t weightBytes) {
  const Buffer<WindowTable<SoloOf<F>>> tables(terms.count);
  for (size_t i = 0; i < terms.count; i++) {
    tables[i].weights[0] = terms[i].weight;
    tables[i].setMultiples(points.solo(terms[i].point));
  }
  return sumByTables(tables, weightBytes);
}

// A sum in each lane, longest first. The spare lanes have no terms.
template <class F>
Point<F> sumSideBySide(const PointList<F>& points, const Terms (&sums)[LANES], size_t weightBytes) {
  const Buffer<WindowTable<F>> tables(sums[0].count);
  for (size_t i = 0; i < tables.count; i++) {
    size_t count = 0;
    for (size_t lane = 0; lane < LANES; lane++) {
      tables[i].weights[lane] = i < sums[lane].count ? sums[lane][i].weight : nullptr;
      count += i < sums[lane].count;
    }
    tables[i].setMultiples(points.gather(count, [&](size_t lane) { return sums[lane][i].point; }));
  }
  return sumByTables(tables, weightBytes);
}

}  // namespace bls
