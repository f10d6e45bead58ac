#pragma once
#include <memory>

#include "curve.h"

namespace bls {

// Points by index, eight to a block. A block is undefined until it is written.
template <class F>
class PointList {
 public:
  explicit PointList(size_t count) : blocks(new Point<F>[blocksFor(count)]) {}

  Point<F>& block(size_t index) { return blocks[index]; }

  // Puts point `index` in one lane of `target`.
  void copyTo(Point<F>& target, size_t lane, size_t index) const {
    const Lanes from = select(Mask(1 << lane), splat(LANES + index % LANES), Lanes{0, 1, 2, 3, 4, 5, 6, 7});
    target = shuffle(target, blocks[index / LANES], from);
  }

  // `indexOf(lane)` names the point for each of the first `count` lanes. The rest get the identity.
  template <class IndexOf>
  Point<F> gather(size_t count, IndexOf indexOf) const {
    Point<F> gathered = Point<F>::identity();
    for (size_t lane = 0; lane < LANES && lane < count; lane++) copyTo(gathered, lane, indexOf(lane));
    return gathered;
  }

 private:
  std::unique_ptr<Point<F>[]> blocks;
};

}  // namespace bls
