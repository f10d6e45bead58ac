#pragma once
#include "calls/call.h"

namespace bls {

inline bool allEqual(const Numbers& numbers, size_t start, size_t end) {
  for (size_t i = start + 1; i < end; i++) {
    if (numbers[i] != numbers[start]) return false;
  }
  return true;
}

// The fields are read in this order. K is the field of the keys' group, and S that of the signatures'.
template <class K, class S>
struct BatchRequest {
  const Bytes dst;
  // Each distinct key and message comes once.
  const Records<K> keys;
  const Records<S> signatures;
  const Buffer<Message> messages;
  // For each set, its key and its message. The sets of a group are side by side.
  Numbers setKeys, setMessages;
  // A group shares one message or one key, and costs one Miller loop.
  Numbers groupEnds;
  // 8 or 16 bytes a set, with one signature a set. Or none: then each set is a group, and one
  // signature is for them all. A chunk of a longer aggregate, after the first, has no signature.
  size_t weightBytes;
  Bytes weights;

  explicit BatchRequest(Call& call) : dst(call.tag()), keys(call.records<K>()), signatures(call.records<S>(0)), messages(call.count()) {
    for (Message& message : messages) message = call.message();
    const size_t sets = call.count();
    setKeys = call.numbersBelow(sets, keys.count());
    setMessages = call.numbersBelow(sets, messages.count);
    groupEnds = call.numbersBelow(call.count(), sets + 1);
    require(groupEnds[groupEnds.count - 1] == sets, "bad group");
    for (size_t group = 0; group < groupEnds.count; group++) {
      const size_t start = startOf(group), end = groupEnds[group];
      require(start < end && (allEqual(setMessages, start, end) || allEqual(setKeys, start, end)), "bad group");
    }
    weightBytes = call.number();
    if (weightBytes == 0) require(signatures.count() <= 1 && groupEnds.count == sets, "a batch needs weights");
    else require(signatures.count() == sets && (weightBytes == 8 || weightBytes == 16), "bad length of the weights");
    weights = call.bytes(weightBytes * sets);
    for (size_t at = 0; at < weights.count; at += weightBytes) require(!isAllZero(weights.slice(at, weightBytes)), "a weight is zero");
  }

  size_t startOf(size_t group) const { return group == 0 ? 0 : groupEnds[group - 1]; }
};

}  // namespace bls
