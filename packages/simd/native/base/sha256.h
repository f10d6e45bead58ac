// SHA-256 (FIPS 180-4). A runtime's own is not within the kernel's reach.
#pragma once
#include "base/constants.generated.h"
#include "base/language.h"

#ifdef __AVX2__
#include "base/sha256-x64.h"
#endif

namespace bls {

class Sha256 {
 public:
  static constexpr size_t BLOCK_BYTES = 64, DIGEST_BYTES = 32;

  Sha256() { copyBytes(state, SHA256_INITIAL, DIGEST_BYTES); }

  // Goes on from what `save` wrote after that many whole blocks.
  Sha256(const uint8_t* saved, uint64_t blocks) : length(blocks * BLOCK_BYTES) { copyBytes(state, saved, DIGEST_BYTES); }

  void save(uint8_t* saved) const { copyBytes(saved, state, DIGEST_BYTES); }

  NOINLINE Sha256& update(const uint8_t* bytes, size_t count) {
    while (count > 0) {
      const size_t used = length % BLOCK_BYTES, taken = min(count, BLOCK_BYTES - used);
      length += taken;
      if (taken == BLOCK_BYTES) {
        compress(bytes);
      } else {
        copyBytes(pending + used, bytes, taken);
        if (length % BLOCK_BYTES == 0) compress(pending);
      }
      bytes += taken;
      count -= taken;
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
    save(digest);
  }

 private:
  uint32_t state[8];
  uint8_t pending[BLOCK_BYTES];
  uint64_t length = 0;

  NOINLINE void compress(const uint8_t* block) {
#ifdef __AVX2__
    if (hasShaInstructions()) return compressByInstructions(state, block);
#endif
    const auto turn = [](uint32_t x, int bits) FLAT { return x >> bits | x << (32 - bits); };
    uint32_t w[16], v[8];
    copyBytes(w, block, BLOCK_BYTES);
    UNROLL for (uint32_t& word : w) word = __builtin_bswap32(word);
    UNROLL for (int i = 0; i < 8; i++) v[i] = state[i];
    // UNREACHABLE: the loop ends at its `break`.
    for (int round = 0; round < 64; round += 16) {
      UNROLL for (int t = 0; t < 16; t++) {
        // The eight variables stay in place, and their names move.
        const auto at = [&](int name) FLAT -> uint32_t& { return v[(name - t) & 7]; };
        const uint32_t a = at(0), b = at(1), e = at(4), g = at(6);
        const uint32_t t1 = at(7) + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + (g ^ (e & (at(5) ^ g))) + SHA256_ROUND[round + t] + w[t];
        at(3) += t1;
        at(7) = t1 + (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + (b ^ ((a ^ b) & (b ^ at(2))));
      }
      if (round == 48) break;
      UNROLL for (int t = 0; t < 16; t++) {
        const uint32_t early = w[(t + 1) % 16], late = w[(t + 14) % 16];
        w[t] += (turn(early, 7) ^ turn(early, 18) ^ early >> 3) + w[(t + 9) % 16] + (turn(late, 17) ^ turn(late, 19) ^ late >> 10);
      }
    }
    UNROLL for (int i = 0; i < 8; i++) state[i] += v[i];
  }
};

}  // namespace bls
