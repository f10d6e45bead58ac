// Checks every length and index of a batch, so that the code after it need not.
#pragma once
#include <algorithm>

#include "kernel.h"

namespace bls {

struct Refusal {
  const char* reason;
};

inline void require(bool condition, const char* reason) {
  if (!condition) throw Refusal{reason};
}

constexpr size_t MOST_RECORDS = size_t{1} << 22, MOST_THREADS = 256;

inline size_t countRecords(size_t bytes, size_t recordBytes) {
  require(bytes > 0 && bytes % recordBytes == 0 && bytes / recordBytes <= MOST_RECORDS, "bad length of a list of points");
  return bytes / recordBytes;
}

inline void checkThreads(uint32_t threads) { require(threads >= 1 && threads <= MOST_THREADS, "bad number of threads"); }

inline bool allEqual(const bls_numbers& numbers, size_t start, size_t end) {
  return std::all_of(numbers.data + start, numbers.data + end, [&](uint32_t each) { return each == numbers.data[start]; });
}

inline bool allBelow(const bls_numbers& numbers, size_t bound) {
  return std::all_of(numbers.data, numbers.data + numbers.count, [&](uint32_t each) { return each < bound; });
}

inline bool ascendsTo(const bls_numbers& ends, size_t total) {
  return ends.count > 0 && ends.count <= MOST_RECORDS && std::is_sorted(ends.data, ends.data + ends.count) &&
         ends.data[ends.count - 1] == total;
}

inline size_t startOf(const bls_numbers& ends, size_t index) { return index == 0 ? 0 : ends.data[index - 1]; }

struct Layout {
  size_t keys, signatures, messages, sets, groups, weightBytes;

  Layout(const bls_batch& batch, size_t keyRecordBytes, size_t signatureRecordBytes)
      : keys(countRecords(batch.keys.count, keyRecordBytes)),
        signatures(countRecords(batch.signatures.count, signatureRecordBytes)),
        messages(batch.message_ends.count), sets(batch.set_keys.count), groups(batch.group_ends.count),
        weightBytes(batch.weights.count / signatures) {
    checkThreads(batch.threads);
    require(batch.dst.count >= 1 && batch.dst.count <= 255, "bad length of the tag");
    require(ascendsTo(batch.message_ends, batch.messages.count), "bad message ends");
    require(sets == batch.set_messages.count && allBelow(batch.set_keys, keys) && allBelow(batch.set_messages, messages), "bad sets");
    require(batch.trusted_keys.count == keys && batch.trusted_signatures.count == signatures, "bad length of the trust");
    require(ascendsTo(batch.group_ends, sets), "bad group ends");
    for (size_t group = 0; group < groups; group++) {
      const size_t start = startOf(batch.group_ends, group), end = batch.group_ends.data[group];
      require(start < end && (allEqual(batch.set_messages, start, end) || allEqual(batch.set_keys, start, end)), "bad group");
    }
    if (batch.weights.count == 0) {
      require(signatures == 1 && groups == sets, "a batch needs weights");
      return;
    }
    require(signatures == sets && (weightBytes == 8 || weightBytes == 16) && batch.weights.count == weightBytes * sets, "bad length of the weights");
    for (const uint8_t* weight = batch.weights.data; weight < batch.weights.data + batch.weights.count; weight += weightBytes) {
      require(std::any_of(weight, weight + weightBytes, [](uint8_t byte) { return byte != 0; }), "a weight is zero");
    }
  }
};

}  // namespace bls
