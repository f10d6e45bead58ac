// Products of Miller functions, each by the loop that suits the number of pairs.
#pragma once
#include "base/parallel.h"
#include "pairing/affine-walk.h"

namespace bls {

// Pairs that do not fill a block go alone, up to this many.
constexpr size_t MOST_PAIRS_ALONE = LANES - LANES / 4;
// From this many blocks, affine coordinates save more than their inversions cost.
constexpr size_t AFFINE_FROM = 6;
// Blocks that share one loop's squarings. More would leave the cache.
constexpr size_t MOST_BLOCKS = 32;

NOINLINE Gt walkBlocks(Span<const PairBlock> blocks) {
  Fp12<Fp2> each;
  if (blocks.count < AFFINE_FROM || !walkAffine(each, blocks)) {
    const Buffer<BlockWalk> walks(blocks.count);
    for (size_t n = 0; n < blocks.count; n++) walks[n].start(blocks[n].p, blocks[n].q);
    each = walkAll(walks);
  }
  Gt product, factor;
  for (size_t lane = 0; lane < LANES; lane++) {
    for (size_t k = 0; k < POWERS; k++) factor.c[k] = {each.c[k], lane};
    product = lane == 0 ? factor : mul(product, factor);
  }
  return product;
}

// The last block has `count` pairs, and the identity in its other lanes.
NOINLINE Gt millerLoop(Span<const PairBlock> blocks, size_t count) {
  const bool lastAlone = count <= MOST_PAIRS_ALONE && (count < LANES || blocks.count == 1);
  // A block that is not full would keep the others from affine coordinates.
  const bool lastApart = lastAlone || (count < LANES && blocks.count > AFFINE_FROM);
  if (!lastApart) return walkBlocks(blocks);
  const PairBlock& last = blocks[blocks.count - 1];
  Gt product;
  if (lastAlone) {
    const Buffer<SoloWalk> walks(count);
    for (size_t lane = 0; lane < count; lane++) walks[lane].start(soloOf(last.p, lane), soloOf(last.q, lane));
    product = walkAll(walks);
  } else {
    product = walkBlocks({&last, 1});
  }
  return blocks.count == 1 ? product : mul(product, walkBlocks(blocks.slice(0, blocks.count - 1)));
}

// The product over `pairs` pairs, which is at least one. `blockAt(index)` makes each block when its turn comes.
template <class BlockAt>
Gt millerProduct(size_t pairs, size_t threads, BlockAt blockAt) {
  const size_t blocks = blocksFor(pairs);
  const Buffer<Gt> products(min(blocks, divideUp(blocks, MOST_BLOCKS * threads) * threads));
  const auto startOf = [&](size_t part) { return size_t(uint64_t{blocks} * part / products.count); };
  runTogether(threads, Tasks{products.count, [&](size_t part) {
    const size_t start = startOf(part), end = startOf(part + 1);
    const Buffer<PairBlock> list(end - start);
    for (size_t i = 0; i < list.count; i++) list[i] = blockAt(start + i);
    products[part] = millerLoop({list.data, list.count}, min(LANES, pairs - (end - 1) * LANES));
  }});
  for (size_t part = 1; part < products.count; part++) products[0] = mul(products[0], products[part]);
  // z is negative.
  return conjugate(products[0]);
}

}  // namespace bls
