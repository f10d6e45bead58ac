// SHA-256 (FIPS 180-4). Node's own is not within an addon's reach in every runtime.
#pragma once
#include <algorithm>
#include <cstring>

#include "constants.generated.h"
#include "lanes.h"

namespace bls {

class Sha256 {
 public:
  static constexpr size_t BLOCK_BYTES = 64, DIGEST_BYTES = 32;

  Sha256() { std::copy_n(SHA256_INITIAL, 8, state); }

  Sha256& update(const uint8_t* bytes, size_t count) {
    while (count > 0) {
      const size_t used = length % BLOCK_BYTES, taken = std::min(count, BLOCK_BYTES - used);
      std::memcpy(block + used, bytes, taken);
      length += taken;
      bytes += taken;
      count -= taken;
      if (length % BLOCK_BYTES == 0) compress();
    }
    return *this;
  }

  Sha256& update(uint8_t byte) { return update(&byte, 1); }

  void finish(uint8_t* digest) {
    const uint64_t bits = __builtin_bswap64(8 * length);
    static constexpr uint8_t PADDING[BLOCK_BYTES] = {0x80};
    update(PADDING, BLOCK_BYTES - (length + 8) % BLOCK_BYTES);
    update(reinterpret_cast<const uint8_t*>(&bits), 8);
    for (uint32_t& word : state) word = __builtin_bswap32(word);
    std::memcpy(digest, state, DIGEST_BYTES);
  }

 private:
  uint32_t state[8];
  uint8_t block[BLOCK_BYTES];
  uint64_t length = 0;

#ifdef BLS_PLAIN_LANES
  void compress() {
    const auto turn = [](uint32_t x, int bits) { return x >> bits | x << (32 - bits); };
    uint32_t w[64], v[8];
    std::memcpy(w, block, BLOCK_BYTES);
    std::copy_n(state, 8, v);
    for (int t = 0; t < 64; t++) {
      if (t < 16) {
        w[t] = __builtin_bswap32(w[t]);
      } else {
        const uint32_t early = w[t - 15], late = w[t - 2];
        w[t] = w[t - 16] + (turn(early, 7) ^ turn(early, 18) ^ early >> 3) + w[t - 7] +
               (turn(late, 17) ^ turn(late, 19) ^ late >> 10);
      }
      const auto [a, b, c, d, e, f, g, h] = v;
      const uint32_t t1 = h + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + ((e & f) ^ (~e & g)) + SHA256_ROUND[t] + w[t];
      const uint32_t t2 = (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      const uint32_t next[8] = {t1 + t2, a, b, c, d + t1, e, f, g};
      std::copy_n(next, 8, v);
    }
    for (int i = 0; i < 8; i++) state[i] += v[i];
  }
#else
  // The SHA instructions keep the state as (a, b, e, f) and (c, d, g, h), and do two rounds each.
  void compress() {
    const auto load = [](const void* from) { return _mm_loadu_si128(static_cast<const __m128i*>(from)); };
    const __m128i swapBytes = _mm_set_epi8(12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3);
    __m128i abef = _mm_set_epi32(state[0], state[1], state[4], state[5]);
    __m128i cdgh = _mm_set_epi32(state[2], state[3], state[6], state[7]);
    __m128i w[16];
    UNROLL for (int i = 0; i < 16; i++) {
      if (i < 4) {
        w[i] = _mm_shuffle_epi8(load(block + 16 * i), swapBytes);
      } else {
        const __m128i early = _mm_sha256msg1_epu32(w[i - 4], w[i - 3]);
        w[i] = _mm_sha256msg2_epu32(_mm_add_epi32(early, _mm_alignr_epi8(w[i - 1], w[i - 2], 4)), w[i - 1]);
      }
      const __m128i keyed = _mm_add_epi32(w[i], load(SHA256_ROUND + 4 * i));
      cdgh = _mm_sha256rnds2_epu32(cdgh, abef, keyed);
      abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_srli_si128(keyed, 8));
    }
    uint32_t words[8];
    std::memcpy(words, &abef, 16);
    std::memcpy(words + 4, &cdgh, 16);
    constexpr int PLACE[8] = {3, 2, 7, 6, 1, 0, 5, 4};
    UNROLL for (int i = 0; i < 8; i++) state[i] += words[PLACE[i]];
  }
#endif
};

}  // namespace bls
