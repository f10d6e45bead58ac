// Points from records. A record has room for an uncompressed ZCash encoding, and holds either that, or a
// compressed one and then bytes that are ignored. The identity is valid in neither form.
//
// SECURITY: only `trusted`, and nothing in a record, can excuse a point from its subgroup check.
#pragma once
#include "bytes.h"
#include "roots.h"
#include "subgroup.h"

namespace bls {

template <class F>
constexpr size_t RECORD_BYTES = 2 * ELEMENT_BYTES<F>;

template <class F>
struct Decoded {
  Point<F> point;
  // Says nothing of the lanes past the last record.
  Mask valid;
};

template <class F>
struct Coordinates {
  F x, y;
  Mask wellFormed = 0, compressed = 0, larger = 0;

  void read(const uint8_t* records, size_t count) {
    constexpr uint8_t COMPRESSED = 0x80, IDENTITY = 0x40, LARGER = 0x20;
    uint8_t bytes[LANES][RECORD_BYTES<F>] = {};
    for (size_t lane = 0; lane < LANES && lane < count; lane++) {
      const uint8_t* record = records + lane * RECORD_BYTES<F>;
      const uint8_t flags = record[0] & (COMPRESSED | IDENTITY | LARGER);
      std::memcpy(bytes[lane], record, flags & COMPRESSED ? ELEMENT_BYTES<F> : RECORD_BYTES<F>);
      bytes[lane][0] ^= flags;
      bool ok = flags == 0 || (flags & ~LARGER) == COMPRESSED;
      for (size_t at = 0; at < RECORD_BYTES<F>; at += FP_BYTES) ok &= std::memcmp(bytes[lane] + at, P_BYTES, FP_BYTES) < 0;
      wellFormed |= Mask(ok << lane);
      compressed |= Mask(bool(flags & COMPRESSED) << lane);
      larger |= Mask(bool(flags & LARGER) << lane);
    }
    const uint8_t* first = reinterpret_cast<const uint8_t*>(bytes);
    readElements(x, first, RECORD_BYTES<F>);
    readElements(y, first + ELEMENT_BYTES<F>, RECORD_BYTES<F>);
  }
};

// Decodes `count` records, which fill all but perhaps the last of N blocks.
template <class F, size_t N>
void decodeBlocks(Decoded<F>* out, const uint8_t* records, size_t count, const uint8_t* trusted) {
  Few<Coordinates<F>, N> blocks;
  Few<F, N> ySquared, ones;
  Mask anyCompressed = 0;
  for (size_t n = 0; n < N; n++) {
    blocks[n].read(records + n * LANES * RECORD_BYTES<F>, count - n * LANES);
    ones[n] = F::one();
    ySquared[n] = mul(sqr(blocks[n].x), blocks[n].x) + timesB(ones[n]);
    anyCompressed |= blocks[n].compressed;
  }
  if (anyCompressed) {
    const auto roots = rootOfRatio(ySquared, ones);
    for (size_t n = 0; n < N; n++) {
      const F& root = roots[n].value;
      blocks[n].y = select(blocks[n].compressed, F(negateIf(isLarger(root) ^ blocks[n].larger, root)), blocks[n].y);
    }
  }
  for (size_t n = 0; n < N; n++) {
    const Coordinates<F>& block = blocks[n];
    out[n].point = {block.x, block.y, F::one()};
    // The curve equation is checked on the final y, so a wrong root could not pass either.
    out[n].valid = block.wellFormed & isZero(sqr(block.y) - ySquared[n]);
    Mask unchecked = 0;
    for (size_t at = n * LANES; at < count && at < (n + 1) * LANES; at++) unchecked |= Mask(!(trusted && trusted[at]) << at % LANES);
    if (unchecked) out[n].valid &= Mask(~unchecked | inSubgroup(out[n].point));
  }
}

constexpr size_t DECODE_STEP = 2 * LANES;

// Decodes the first DECODE_STEP of `count` records, or all of them if there are fewer.
template <class F>
void decodeStep(Decoded<F>* out, const uint8_t* records, size_t count, const uint8_t* trusted = nullptr) {
  if (count > LANES) decodeBlocks<F, 2>(out, records, count, trusted);
  else decodeBlocks<F, 1>(out, records, count, trusted);
}

}  // namespace bls
