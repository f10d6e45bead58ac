// Is the product, over the groups, of e(key, hash) equal to e(generator, signature)? With weights, the
// side that a group does not share is a weighted sum, and so is the signature.
#pragma once
#include "decode.h"
#include "final-exponentiation.h"
#include "hash.h"
#include "layout.h"
#include "miller.h"
#include "weighted-sums.h"

namespace bls {

// Pairs that share one loop's squarings. More would leave the cache.
constexpr size_t MILLER_BLOCKS = 24;

// K is the field of the keys' group, and S that of the signatures'.
template <class K, class S>
class Verifier {
 public:
  explicit Verifier(const bls_batch& input)
      : batch(input), layout(input, RECORD_BYTES<K>, RECORD_BYTES<S>), keys(layout.keys), signatures(layout.signatures),
        hashes(layout.messages), tasks(layout.sets > 1 ? input.threads : 1) {}

  bool verify() {
    // Decoding goes first, since a malformed point ends the work.
    scheduleDecoding(signatures, batch.signatures, batch.trusted_signatures);
    scheduleDecoding(keys, batch.keys, batch.trusted_keys);
    scheduleHashes();
    tasks.run();
    if (malformed) return false;

    planTerms();
    WeightedSums<K> keySums(keys, keyTerms, layout.weightBytes, tasks.threads);
    WeightedSums<S> hashSums(hashes, hashTerms, layout.weightBytes, tasks.threads);
    WeightedSums<S> signatureSum(signatures, signatureTerms, layout.weightBytes, tasks.threads);
    signatureSum.schedule(tasks);
    hashSums.schedule(tasks);
    keySums.schedule(tasks);
    tasks.run();

    // The signature's pair comes after the groups'.
    const size_t blocks = blocksFor(layout.groups + 1);
    const size_t rounds = (blocks + MILLER_BLOCKS * tasks.threads - 1) / (MILLER_BLOCKS * tasks.threads);
    std::vector<Fp12> products(std::min(blocks, rounds * tasks.threads));
    for (size_t part = 0; part < products.size(); part++) {
      tasks.add([&, part] {
        const size_t start = blocks * part / products.size();
        std::vector<PairBlock> pairs(blocks * (part + 1) / products.size() - start);
        for (size_t i = 0; i < pairs.size(); i++) pairs[i] = assemble(start + i, keySums, hashSums, signatureSum);
        products[part] = millerLoop(pairs);
      });
    }
    tasks.run();
    for (size_t part = 1; part < products.size(); part++) products[0] = mul(products[0], products[part]);
    return isOne(finalExponentiation(products[0]));
  }

 private:
  static constexpr size_t NONE = SIZE_MAX;

  // Which sum each side of a group is, or NONE where it is the first set's own point.
  struct GroupSums {
    size_t key = NONE, hash = NONE;
  };

  const bls_batch& batch;
  const Layout layout;
  PointList<K> keys;
  PointList<S> signatures, hashes;
  Tasks tasks;
  std::atomic<bool> malformed = false;
  std::vector<WeightedTerm> termOfSet, termOfSignature;
  std::vector<std::span<const WeightedTerm>> keyTerms, hashTerms, signatureTerms;
  std::vector<GroupSums> groupSums;

  template <class F>
  void scheduleDecoding(PointList<F>& points, const bls_bytes& records, const bls_bytes& trusted) {
    const size_t count = trusted.count;
    for (size_t start = 0; start < count; start += DECODE_STEP) {
      tasks.add([this, &points, records, trusted, count, start] {
        if (malformed) return;
        Decoded<F> decoded[DECODE_STEP / LANES];
        decodeStep(decoded, records.data + start * RECORD_BYTES<F>, count - start, trusted.data + start);
        for (size_t at = start; at < count && at < start + DECODE_STEP; at += LANES) {
          const auto& [point, valid] = decoded[(at - start) / LANES];
          if (firstLanes(count - at) & ~valid) malformed = true;
          points.block(at / LANES) = point;
        }
      });
    }
  }

  void scheduleHashes() {
    for (size_t start = 0; start < layout.messages; start += LANES) {
      tasks.add([this, start] {
        if (malformed) return;
        const size_t count = std::min(LANES, layout.messages - start);
        Bytes messages[LANES];
        for (size_t lane = 0; lane < count; lane++) {
          const size_t from = startOf(batch.message_ends, start + lane);
          messages[lane] = {batch.messages.data + from, batch.message_ends.data[start + lane] - from};
        }
        hashes.block(start / LANES) = hashUncleared<S>({messages, count}, {batch.dst.data, batch.dst.count});
      });
    }
  }

  void planTerms() {
    groupSums.resize(layout.groups);
    if (layout.weightBytes == 0) return;
    termOfSet.resize(layout.sets);
    termOfSignature.resize(layout.sets);
    for (size_t group = 0; group < layout.groups; group++) {
      const size_t start = startOf(batch.group_ends, group), end = batch.group_ends.data[group];
      // Where both sides are shared, as in a group of one, the weights go in G1.
      const bool sumsKeys = IS_G1<K> ? allEqual(batch.set_messages, start, end) : !allEqual(batch.set_keys, start, end);
      for (size_t set = start; set < end; set++) {
        const uint8_t* weight = batch.weights.data + set * layout.weightBytes;
        termOfSet[set] = {(sumsKeys ? batch.set_keys : batch.set_messages).data[set], weight};
        termOfSignature[set] = {uint32_t(set), weight};
      }
      auto& sums = sumsKeys ? keyTerms : hashTerms;
      (sumsKeys ? groupSums[group].key : groupSums[group].hash) = sums.size();
      sums.push_back(std::span(termOfSet).subspan(start, end - start));
    }
    signatureTerms.push_back(termOfSignature);
  }

  // One side of eight groups. Lanes past the last group get the identity.
  template <class F>
  Point<F> gatherSide(size_t block, const WeightedSums<F>& sums, size_t GroupSums::*side, const PointList<F>& points,
                      const bls_numbers& pointOfSet) const {
    const size_t first = block * LANES, count = std::min(LANES, layout.groups - first);
    size_t wanted[LANES];
    for (size_t lane = 0; lane < LANES; lane++) wanted[lane] = lane < count ? groupSums[first + lane].*side : NONE;
    Point<F> gathered = sums.gather(wanted);
    for (size_t lane = 0; lane < count; lane++) {
      if (wanted[lane] == NONE) points.copyTo(gathered, lane, pointOfSet.data[startOf(batch.group_ends, first + lane)]);
    }
    return gathered;
  }

  PairBlock assemble(size_t block, const WeightedSums<K>& keySums, const WeightedSums<S>& hashSums,
                     const WeightedSums<S>& signatureSum) const {
    Point<K> key = gatherSide(block, keySums, &GroupSums::key, keys, batch.set_keys);
    Point<S> other = gatherSide(block, hashSums, &GroupSums::hash, hashes, batch.set_messages);
    if (block * LANES < layout.groups) other = clearCofactor(other);
    if (block == layout.groups / LANES) {
      const size_t lane = layout.groups % LANES;
      key = select(Mask(1 << lane), negate(Point<K>::generator()), key);
      if (layout.weightBytes == 0) {
        signatures.copyTo(other, lane, 0);
      } else {
        size_t wanted[LANES];
        for (size_t i = 0; i < LANES; i++) wanted[i] = i == lane ? 0 : NONE;
        other = select(Mask(1 << lane), signatureSum.gather(wanted), other);
      }
    }
    if constexpr (IS_G1<K>) return {key, other};
    else return {other, key};
  }
};

}  // namespace bls
