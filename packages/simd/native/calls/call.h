// A call's bytes in and out. Every length is checked here, so that the code after it need not.
// Numbers are 32 bits, little-endian. src/kernel/request.ts writes the same forms.
#pragma once
#include "curve/decode.h"
#include "curve/expand.h"
#include "tower/fp12.h"

namespace bls {

// Far more than a chunk, and few enough that no size overflows in 32 bits.
constexpr size_t MOST_ITEMS = size_t{1} << 16, MOST_THREADS = 256;
constexpr size_t GT_BYTES = 12 * FP_BYTES;

// What comes before each point or pairing in a reply. None is zero, so a reply that was never written is no answer.
enum Outcome : uint8_t { FOUND = 1, IS_IDENTITY, REFUSED };

// Gt's bytes go up the tower: the even powers of w and then the odd ones, each as c0 and c1.
constexpr size_t placeInGt(size_t power) { return (power % 2 * 3 + power / 2) * 2 * FP_BYTES; }

struct Numbers {
  const uint8_t* bytes;
  size_t count;

  size_t operator[](size_t index) const {
    uint32_t number;
    copyBytes(&number, bytes + 4 * index, 4);
    return number;
  }
};

class Call {
 public:
  const size_t threads;

  Call(Bytes request, Span<uint8_t> reply, size_t threadCount) : threads(threadCount), unread(request), unwritten(reply) {
    require(threads >= 1 && threads <= MOST_THREADS, "bad number of threads");
  }

  NOINLINE Bytes bytes(size_t count) {
    require(count <= unread.count, "the request is too short");
    const Bytes taken = {unread.data, count};
    unread = unread.slice(count, SIZE_MAX);
    return taken;
  }

  size_t number() { return Numbers{bytes(4).data, 1}[0]; }

  NOINLINE size_t count(size_t least = 1) {
    const size_t value = number();
    require(value >= least && value <= MOST_ITEMS, "bad length of a list");
    return value;
  }

  NOINLINE Numbers numbersBelow(size_t length, size_t bound) {
    const Numbers list = {bytes(4 * length).data, length};
    for (size_t i = 0; i < length; i++) require(list[i] < bound, "bad index");
    return list;
  }

  Bytes tag() {
    const Bytes dst = bytes(number());
    require(dst.count >= 1 && dst.count <= 255, "bad length of the tag");
    return dst;
  }

  // The number of blocks absorbed, the state if there are any, and the length and bytes of the rest.
  NOINLINE Message message() {
    const uint32_t blocks = uint32_t(number());
    const uint8_t* state = blocks > 0 ? bytes(Sha256::DIGEST_BYTES).data : nullptr;
    return {state, blocks, bytes(number())};
  }

  // A count, a byte of trust for each, and the records.
  template <class F>
  Records<F> records(size_t least = 1) {
    const Bytes trust = bytes(count(least));
    for (const uint8_t each : trust) require(each <= TRUSTED, "bad trust");
    return {bytes(trust.count * RECORD_BYTES<F>).data, trust};
  }

  NOINLINE Gt gt() {
    const uint8_t* first = bytes(GT_BYTES).data;
    Gt value;
    for (size_t k = 0; k < POWERS; k++) {
      Digits digits;
      for (size_t part = 0; part < 2; part++) digits.set(part, Integer::read(first + placeInGt(k) + part * FP_BYTES));
      const Fp parts = digits.value();
      value.c[k].lanes = shuffle<lane::repeated<2, 0>>(parts, parts);
    }
    return value;
  }

  // Ends the reading, and gives the reply, which must have just this length.
  NOINLINE uint8_t* reply(size_t length) const {
    require(unread.count == 0, "the request is too long");
    require(unwritten.count == length, "bad length of the reply");
    return unwritten.data;
  }

 private:
  Bytes unread;
  const Span<uint8_t> unwritten;
};

template <class F>
constexpr size_t POINT_REPLY = 1 + RECORD_BYTES<F>;
constexpr size_t GT_REPLY = 1 + GT_BYTES;

template <int Degree>
NOINLINE void writePoint(uint8_t* reply, const Point<Solo<Degree>>& point) {
  const Solo<Degree> overZ = inverse(point.z);
  Solo<Degree> x, y;
  multiplyEach(job(x, point.x, overZ), job(y, point.y, overZ));
  // Two parts at a time, each in a lane.
  if constexpr (Degree == 1) {
    writeElements(reply + 1, FP_BYTES, 2, shuffle<lane::alternating>(x.lanes, y.lanes));
  } else {
    writeElements(reply + 1, FP_BYTES, 2, shuffle<lane::partners<1>>(x.lanes, x.lanes));
    writeElements(reply + 1 + 2 * FP_BYTES, FP_BYTES, 2, shuffle<lane::partners<1>>(y.lanes, y.lanes));
  }
  reply[0] = isIdentity(point) ? IS_IDENTITY : FOUND;
}

NOINLINE void writeGt(uint8_t* reply, const Gt& value) {
  for (size_t k = 0; k < POWERS; k++) writeElements(reply + 1 + placeInGt(k), FP_BYTES, 2, value.c[k].lanes);
  reply[0] = FOUND;
}

}  // namespace bls
