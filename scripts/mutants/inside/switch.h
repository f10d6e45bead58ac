// The kernel's side of the switch between mutants. switch.js is the same for TypeScript.
#pragma once
#include <stddef.h>

// The addon links no C library, so these come from the process that loads it.
extern "C" {
char* getenv(const char* name);
int atoi(const char* text);
int open(const char* path, int flags, ...);
long lseek(int file, long offset, int whence);
void* mmap(void* address, size_t length, int protection, int flags, int file, long offset);
}

inline int chosenMutant;
// A byte for each mutant, in a file that the tests read and clear.
inline volatile char* reachedMutants;

__attribute__((constructor)) static void openMutantSwitch() {
  constexpr int READ_WRITE = 2, FROM_END = 2, READABLE_WRITABLE = 3, SHARED = 1;
  chosenMutant = atoi(getenv("BLS_MUTANT"));
  const int file = open(getenv("BLS_MUTANTS_REACHED"), READ_WRITE);
  reachedMutants = static_cast<char*>(mmap(nullptr, lseek(file, 0, FROM_END), READABLE_WRITABLE, SHARED, file, 0));
}

inline __attribute__((always_inline)) bool isMutant(int id) {
  // Threads that all wrote to the byte would wait for one another.
  if (!reachedMutants[id]) reachedMutants[id] = 1;
  return id == chosenMutant;
}

template <class T, class Broken>
T chooseMutant(int id, T original, Broken broken) { return original != T(broken) && isMutant(id) ? T(broken) : original; }
