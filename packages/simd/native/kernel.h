// The kernel's entry points. Call none of them before the processor has been checked.
#pragma once
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct { const uint8_t* data; size_t count; } bls_bytes;
typedef struct { const uint32_t* data; size_t count; } bls_numbers;

typedef struct {
  int keys_in_g1;
  bls_bytes dst;
  // Records, as decode.h describes them. Each distinct key and message comes once.
  bls_bytes keys;
  bls_bytes signatures;
  bls_bytes messages;
  bls_numbers message_ends;
  // For each set, its key and its message. The sets of a group are side by side.
  bls_numbers set_keys;
  bls_numbers set_messages;
  // A group shares one message or one key, and costs one Miller loop.
  bls_numbers group_ends;
  // 8 or 16 bytes a set, with one signature a set. Or none: then one signature is for all the sets,
  // and each set is a group.
  bls_bytes weights;
  uint32_t threads;
  // A byte for each record: not zero where the caller vouches for the subgroup.
  bls_bytes trusted_keys;
  bls_bytes trusted_signatures;
} bls_batch;

// Each gives NULL, or the reason why it has no answer.
const char* bls_verify(const bls_batch* batch, int* valid);
// Rewrites each record as an uncompressed point, or as zeros if it is not valid.
const char* bls_decode(int in_g1, uint8_t* records, size_t length, uint32_t threads);

#ifdef __cplusplus
}
#endif
