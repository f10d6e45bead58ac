// expand_message_xmd of RFC 9380, 5.3.1, with SHA-256.
#pragma once
#include "base/sha256.h"

namespace bls {

// A long message is absorbed piece by piece, so that memory does not grow with it.
struct Message {
  // The hash's state after the message's first `blocks` blocks. Null if there are none.
  const uint8_t* state;
  uint32_t blocks;
  Bytes rest;

  // The RFC's block of zeros, and then the message.
  NOINLINE Sha256 absorbed() const {
    static constexpr uint8_t ZEROS[Sha256::BLOCK_BYTES] = {};
    Sha256 hash = state ? Sha256(state, uint64_t{blocks} + 1) : Sha256().update(ZEROS, sizeof ZEROS);
    return hash.update(rest.data, rest.count);
  }
};

// For a whole number of digests and a tag of up to 255 bytes.
NOINLINE void expandMessage(uint8_t* out, size_t length, const Message& message, Bytes dst) {
  constexpr size_t DIGEST = Sha256::DIGEST_BYTES;
  const auto finish = [&](Sha256& hash, uint8_t counter, uint8_t* digest) {
    hash.update(counter).update(dst.data, dst.count).update(uint8_t(dst.count)).finish(digest);
  };
  uint8_t seed[DIGEST], chained[DIGEST];
  finish(message.absorbed().update(uint8_t(length >> 8)).update(uint8_t(length)), 0, seed);
  for (size_t at = 0; at < length; at += DIGEST) {
    for (size_t i = 0; i < DIGEST; i++) chained[i] = seed[i] ^ (at == 0 ? 0 : out[at - DIGEST + i]);
    finish(Sha256().update(chained, DIGEST), uint8_t(at / DIGEST + 1), out + at);
  }
}

}  // namespace bls
