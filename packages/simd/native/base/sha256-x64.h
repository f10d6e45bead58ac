// SHA-256's compression in x64's SHA instructions. A processor may have a field's instructions without them.
#pragma once
#include <cpuid.h>
#include <immintrin.h>

#include "base/constants.generated.h"
#include "base/language.h"

namespace bls {

// With no C++ runtime, nothing locks a static's first use. Threads that race here store the same answer.
inline bool hasShaInstructions() {
  enum : int { UNKNOWN, ABSENT, PRESENT };
  static int known = UNKNOWN;
  int answer = __atomic_load_n(&known, __ATOMIC_RELAXED);
  if (answer == UNKNOWN) {
    unsigned a, b, c, d;
    answer = __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_SHA) ? PRESENT : ABSENT;
    __atomic_store_n(&known, answer, __ATOMIC_RELAXED);
  }
  return answer == PRESENT;
}

// They keep the state as (a, b, e, f) and (c, d, g, h), and do two rounds each.
__attribute__((target("sha"))) inline void compressByInstructions(uint32_t* state, const uint8_t* block) {
  const __m128i swapBytes = _mm_set_epi8(12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3);
  __m128i abef = _mm_set_epi32(state[0], state[1], state[4], state[5]);
  __m128i cdgh = _mm_set_epi32(state[2], state[3], state[6], state[7]);
  __m128i w[16];
  UNROLL for (int i = 0; i < 16; i++) {
    if (i < 4) {
      w[i] = _mm_shuffle_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(block) + i), swapBytes);
    } else {
      const __m128i early = _mm_sha256msg1_epu32(w[i - 4], w[i - 3]);
      w[i] = _mm_sha256msg2_epu32(_mm_add_epi32(early, _mm_alignr_epi8(w[i - 1], w[i - 2], 4)), w[i - 1]);
    }
    const __m128i keyed = _mm_add_epi32(w[i], _mm_loadu_si128(reinterpret_cast<const __m128i*>(SHA256_ROUND) + i));
    cdgh = _mm_sha256rnds2_epu32(cdgh, abef, keyed);
    abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_srli_si128(keyed, 8));
  }
  uint32_t words[8];
  copyBytes(words, &abef, 16);
  copyBytes(words + 4, &cdgh, 16);
  constexpr int PLACE[8] = {3, 2, 7, 6, 1, 0, 5, 4};
  UNROLL for (int i = 0; i < 8; i++) state[i] += words[PLACE[i]];
}

}  // namespace bls
