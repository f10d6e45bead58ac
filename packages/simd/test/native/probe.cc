// Runs one layer of the kernel for the tests. A request is a line: an operation, then for each
// operand eight hex integers, one a lane. The reply is a line of results in the same form.
// An integer is an Fp's own limbs, so a test can put them at their bounds.
#include <iostream>
#include <map>
#include <sstream>
#include <string>

#include "batch.h"

using namespace bls;

namespace {

std::istringstream request;

void get(Fp& a) {
  for (size_t lane = 0; lane < LANES; lane++) {
    std::string hex;
    request >> hex;
    for (int i = 0; i < LIMBS; i++) a.limb[i][lane] = std::stoull(hex.substr(13 * (LIMBS - 1 - i), 13), nullptr, 16);
  }
}
void get(Fp2& a) { get(a.c0), get(a.c1); }
void get(Fp12& a) { get(a.lanes); }
template <class F>
void get(Point<F>& p) { get(p.x), get(p.y), get(p.z); }

template <class T>
T next() {
  T value;
  get(value);
  return value;
}

// A limb past 52 bits prints as more than 13 digits, which the test refuses.
void put(const Fp& a) {
  for (size_t lane = 0; lane < LANES; lane++) {
    for (int i = LIMBS; i-- > 0;) std::printf("%013llx", static_cast<unsigned long long>(a.limb[i][lane]));
    std::printf(" ");
  }
}
void put(const Fp2& a) { put(a.c0), put(a.c1); }
void put(const Fp12& a) { put(a.lanes); }
void put(Mask mask) { put(select(mask, Fp::one(), Fp::zero())); }
template <class F>
void put(const Point<F>& p) { put(p.x), put(p.y), put(p.z); }

std::vector<uint8_t> nextBytes() {
  std::string hex;
  request >> hex;
  std::vector<uint8_t> bytes;
  for (size_t at = 2; at < hex.size(); at += 2) bytes.push_back(uint8_t(std::stoi(hex.substr(at, 2), nullptr, 16)));
  return bytes;
}

size_t nextCount() {
  size_t count;
  request >> count;
  return count;
}

std::map<std::string, void (*)()> operations;

template <class F>
void addOperations(const std::string& prefix) {
  operations[prefix + "arithmetic"] = [] {
    const F a = next<F>(), b = next<F>();
    put(F(a + b)), put(F(a - b)), put(F(times<256>(a))), put(F(times<256>(-a)));
    put(mul(a, b)), put(sqr(a)), put(dot(a, b, b, b)), put(inverse(a));
    put(isZero(a - b)), put(isOdd(a)), put(isLarger(a));
  };
  operations[prefix + "roots"] = [] {
    const F u = next<F>(), v = next<F>();
    const auto alone = rootOfRatio(Few<F, 1>{u}, Few<F, 1>{v});
    const auto paired = rootOfRatio(Few<F, 2>{v, u}, Few<F, 2>{v, v});
    put(alone[0].value), put(paired[1].value), put(alone[0].isSquare), put(paired[1].isSquare);
  };
  operations[prefix + "curve"] = [] {
    const Point<F> p = next<Point<F>>(), q = next<Point<F>>();
    put(add(p, q)), put(twice(p)), put(clearCofactor(p)), put(inSubgroup(p)), put(equal(p, q));
  };
  operations[prefix + "map"] = [] {
    const F u = next<F>();
    for (const Point<F>& point : mapToCurve(Few<F, 2>{u, u})) put(clearCofactor(point));
  };
  operations[prefix + "hash"] = [] {
    const auto dst = nextBytes();
    std::vector<std::vector<uint8_t>> messages(LANES);
    for (auto& message : messages) message = nextBytes();
    const std::vector<Bytes> views(messages.begin(), messages.end());
    put(clearCofactor(hashUncleared<F>(views, dst)));
  };
  // Eight points; eight sums, each a list of the points' indices; then all their weights.
  operations[prefix + "sums"] = [] {
    PointList<F> points(LANES);
    get(points.block(0));
    const size_t weightBytes = nextCount();
    std::vector<std::vector<uint8_t>> indices(LANES);
    for (auto& list : indices) list = nextBytes();
    const auto weights = nextBytes();
    std::vector<std::vector<WeightedTerm>> terms(LANES);
    size_t used = 0;
    for (size_t sum = 0; sum < LANES; sum++) {
      for (const uint8_t index : indices[sum]) terms[sum].push_back({index, &weights.at(weightBytes * used++)});
    }
    Tasks tasks(nextCount());
    WeightedSums<F> sums(points, {terms.begin(), terms.end()}, weightBytes, tasks.threads);
    sums.schedule(tasks);
    tasks.run();
    put(sums.gather({0, 1, 2, 3, 4, 5, 6, 7}));
  };
}

}  // namespace

int main() {
  addOperations<Fp>("G1.");
  addOperations<Fp2>("G2.");
  operations["fp12"] = [] {
    const Fp12 a = next<Fp12>(), b = next<Fp12>();
    put(mul(a, b)), put(frobenius(a)), put(inverse(a)), put(cyclotomicSquare(b)), put(finalExponentiation(a));
  };
  operations["pairing"] = [] {
    std::vector<PairBlock> blocks(nextCount());
    for (PairBlock& block : blocks) get(block.p), get(block.q);
    put(finalExponentiation(millerLoop(blocks)));
  };
  for (std::string line, name; std::getline(std::cin, line); std::printf("\n")) {
    request = std::istringstream(line);
    request >> name;
    operations.at(name)();
  }
}
