// Many multi-scalar multiplications at once, of any mix of sizes.
//
// Each sum is cut into strands, and a lane takes one strand by Straus's method: signed windows of
// four bits, with the doublings shared by the strand's terms. Then each sum's strands are added up.
#pragma once
#include <span>

#include "point-list.h"
#include "tasks.h"

namespace bls {

constexpr size_t WINDOW_BITS = 4, TABLE_SIZE = 8;
// Longer strands would share little more, and their tables would leave the cache.
constexpr size_t LONGEST_STRAND = 12;

struct WeightedTerm {
  uint32_t point;
  // A big-endian integer.
  const uint8_t* weight;
};

// Digits in -7..8, lowest first: one for each half byte, and one for the last carry.
inline void recode(int8_t* digits, const uint8_t* weight, size_t bytes) {
  int carried = 0;
  for (size_t i = 0; i < 2 * bytes; i++) {
    const int digit = (weight[bytes - 1 - i / 2] >> (i % 2 * WINDOW_BITS) & 15) + carried;
    carried = digit > int(TABLE_SIZE);
    digits[i] = int8_t(digit - 16 * carried);
  }
  digits[2 * bytes] = int8_t(carried);
}

// One term of each of eight strands.
template <class F>
struct WindowTable {
  static constexpr size_t MOST_DIGITS = 33;
  Point<F> multiples[TABLE_SIZE];
  int8_t digits[LANES][MOST_DIGITS] = {};

  void fill(const Point<F>& point) {
    multiples[0] = point;
    for (size_t k = 2; k <= TABLE_SIZE; k++) multiples[k - 1] = k % 2 ? add(multiples[k - 2], point) : twice(multiples[k / 2 - 1]);
  }

  Point<F> lookUp(size_t position) const {
    Mask negative = 0, wanted[TABLE_SIZE + 1] = {};
    for (size_t lane = 0; lane < LANES; lane++) {
      const int digit = digits[lane][position];
      negative |= Mask((digit < 0) << lane);
      wanted[std::abs(digit)] |= Mask(1 << lane);
    }
    Point<F> found = Point<F>::identity();
    for (size_t k = 1; k <= TABLE_SIZE; k++) {
      if (wanted[k]) found = select(wanted[k], multiples[k - 1], found);
    }
    found.y = negateIf(negative, found.y);
    return found;
  }
};

template <class F>
class WeightedSums {
 public:
  using Terms = std::span<const WeightedTerm>;

  // Weights have 8 or 16 bytes. No sum is empty.
  WeightedSums(const PointList<F>& source, const std::vector<Terms>& sums, size_t weightSize, size_t threads)
      : points(source), weightBytes(weightSize), strands(cut(sums, threads)), results(strands.size()), places(sums.size()) {
    for (size_t i = 0; i < strands.size(); i++) places[strands[i].sum].push_back(i);
  }

  void schedule(Tasks& tasks) {
    for (size_t block = 0; block < blocksFor(strands.size()); block++) {
      tasks.add([this, block] { results.block(block) = sumStrands(std::span(strands).subspan(block * LANES)); });
    }
  }

  // Once the tasks have run: sum `sums[lane]` in each lane, and the identity where that is NONE.
  static constexpr size_t NONE = SIZE_MAX;
  Point<F> gather(const size_t (&sums)[LANES]) const {
    Point<F> total = Point<F>::identity();
    // A long sum is first added up across all the lanes. Short ones advance together, a lane each.
    size_t rounds = 0;
    const auto isShort = [&](size_t sum) { return sum != NONE && places[sum].size() <= LANES / 2; };
    for (size_t lane = 0; lane < LANES; lane++) {
      if (isShort(sums[lane])) rounds = std::max(rounds, places[sums[lane]].size());
      else if (sums[lane] != NONE) total = select(Mask(1 << lane), addAcrossLanes(places[sums[lane]]), total);
    }
    for (size_t round = 0; round < rounds; round++) {
      Point<F> next = Point<F>::identity();
      for (size_t lane = 0; lane < LANES; lane++) {
        if (isShort(sums[lane]) && round < places[sums[lane]].size()) results.copyTo(next, lane, places[sums[lane]][round]);
      }
      total = add(total, next);
    }
    return total;
  }

 private:
  struct Strand {
    size_t sum;
    Terms terms;
  };

  const PointList<F>& points;
  const size_t weightBytes;
  const std::vector<Strand> strands;
  PointList<F> results;
  // For each sum, where its strands are.
  std::vector<std::vector<size_t>> places;

  // Longest first, so that the strands of a block are about equally long.
  static std::vector<Strand> cut(const std::vector<Terms>& sums, size_t threads) {
    size_t total = 0;
    for (const Terms& terms : sums) total += terms.size();
    const size_t length = std::clamp<size_t>((blocksFor(total) + threads - 1) / threads, 1, LONGEST_STRAND);
    std::vector<Strand> all;
    for (size_t sum = 0; sum < sums.size(); sum++) {
      const Terms& terms = sums[sum];
      for (size_t at = 0; at < terms.size(); at += length) all.push_back({sum, terms.subspan(at, std::min(length, terms.size() - at))});
    }
    std::stable_sort(all.begin(), all.end(), [](const Strand& a, const Strand& b) { return a.terms.size() > b.terms.size(); });
    return all;
  }

  // The first eight of `rest`. A lane whose strand has ended gets the identity, with zero digits.
  Point<F> sumStrands(std::span<const Strand> rest) const {
    const size_t length = rest[0].terms.size();
    const std::unique_ptr<WindowTable<F>[]> tables(new WindowTable<F>[length]);
    for (size_t i = 0; i < length; i++) {
      size_t count = 0;
      for (; count < LANES && count < rest.size() && i < rest[count].terms.size(); count++) {
        recode(tables[i].digits[count], rest[count].terms[i].weight, weightBytes);
      }
      tables[i].fill(points.gather(count, [&](size_t lane) { return rest[lane].terms[i].point; }));
    }
    Point<F> total = Point<F>::identity();
    for (size_t position = 2 * weightBytes + 1; position-- > 0;) {
      for (size_t i = 0; i < length; i++) total = add(total, tables[i].lookUp(position));
      for (size_t bit = 0; position > 0 && bit < WINDOW_BITS; bit++) total = twice(total);
    }
    return total;
  }

  // The total is in every lane.
  Point<F> addAcrossLanes(const std::vector<size_t>& indices) const {
    Point<F> total = Point<F>::identity();
    for (size_t at = 0; at < indices.size(); at += LANES) {
      total = add(total, results.gather(indices.size() - at, [&](size_t lane) { return indices[at + lane]; }));
    }
    for (const Lanes& from : {Lanes{4, 5, 6, 7, 0, 1, 2, 3}, Lanes{2, 3, 0, 1, 6, 7, 4, 5}, Lanes{1, 0, 3, 2, 5, 4, 7, 6}}) {
      total = add(total, shuffle(total, total, from));
    }
    return total;
  }
};

}  // namespace bls
