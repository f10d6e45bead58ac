#pragma once
#include "base/host.h"
#include "curve/point.h"

namespace bls {

// Points by index, in blocks. A point is undefined until it is written, and tasks may write different points at once.
template <class F>
class PointList {
 public:
  explicit PointList(size_t count) : blocks(blocksFor(count)) {}

  Point<F>& block(size_t index) const { return blocks[index]; }

  void set(size_t index, const Point<F>& source, size_t lane) { copyLane(blocks[index / LANES], index % LANES, source, lane); }
  void set(size_t index, const SoloPoint<F>& point) { set(index, spread(point), 0); }

  void copyTo(Point<F>& target, size_t lane, size_t index) const { copyLane(target, lane, blocks[index / LANES], index % LANES); }

  SoloPoint<F> solo(size_t index) const { return soloOf(blocks[index / LANES], index % LANES); }

  // `indexOf(lane)` names the point for each of the first `count` lanes. The rest get the identity.
  template <class IndexOf>
  Point<F> gather(size_t count, IndexOf indexOf) const {
    Point<F> gathered = Point<F>::identity();
    for (size_t lane = 0; lane < LANES && lane < count; lane++) copyTo(gathered, lane, indexOf(lane));
    return gathered;
  }

  // The sum of `count` points from `start`, which is at least one.
  NOINLINE SoloPoint<F> sum(size_t start, size_t count) const {
    const auto blockAt = [&](size_t at) { return gather(count - at, [&](size_t lane) { return start + at + lane; }); };
    Point<F> total = blockAt(0);
    for (size_t at = LANES; at < count; at += LANES) add(total, total, blockAt(at));
    return addLanes(total, count);
  }

 private:
  Buffer<Point<F>> blocks;
};

}  // namespace bls
