// For glibc and musl alike. The addon names no library, so each call binds to what the process has
// loaded. Before glibc 2.34 the threads are in libpthread, which every JavaScript runtime links.
// A name with no version binds to glibc's oldest, so call nothing whose meaning has changed since.
#include "hosts/node/os.h"

// Larger than pthread_attr_t and jmp_buf in either library.
typedef struct {
  _Alignas(16) char bytes[1024];
} Opaque;

void* malloc(size_t);
void free(void*);
void* memmove(void*, const void*, size_t);
int pthread_once(int*, void (*)(void));
int pthread_key_create(unsigned*, void (*)(void*));
void* pthread_getspecific(unsigned);
int pthread_setspecific(unsigned, const void*);
int pthread_attr_init(Opaque*);
int pthread_attr_setstacksize(Opaque*, size_t);
int pthread_attr_destroy(Opaque*);
int pthread_create(void**, const Opaque*, void* (*)(void*), void*);
int pthread_join(void*, void**);
__attribute__((returns_twice)) int _setjmp(Opaque*);
__attribute__((noreturn)) void _longjmp(Opaque*, int);

// The compiler's copies. glibc's oldest memcpy uses only SSE2, while its memmove suits the processor.
// The sanitizer keeps its own, which catches an overlap.
#ifndef __SANITIZE_ADDRESS__
void* memcpy(void* to, const void* from, size_t count) { return memmove(to, from, count); }
#endif

void* os_allocate(size_t bytes) { return malloc(bytes); }
void os_release(void* start) { free(start); }

// A key, because glibc aborts when it has no memory for a `_Thread_local`. Keys are few, so the addon is
// linked to stay loaded: otherwise each worker that loaded it afresh would use one up.
static unsigned key;
static bool key_exists;

static void create_key(void) { key_exists = pthread_key_create(&key, NULL) == 0; }

static bool has_key(void) {
  static int once;
  return pthread_once(&once, create_key) == 0 && key_exists;
}

void* os_local(void) { return has_key() ? pthread_getspecific(key) : NULL; }
bool os_set_local(void* value) { return has_key() && pthread_setspecific(key, value) == 0; }

bool os_start_thread(void** thread, void* (*work)(void*), void* context) {
  Opaque attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  const bool started = pthread_attr_setstacksize(&attributes, OS_STACK_BYTES) == 0 && pthread_create(thread, &attributes, work, context) == 0;
  pthread_attr_destroy(&attributes);
  return started;
}

void os_join_thread(void* thread) { pthread_join(thread, NULL); }

void os_run_with_exit(void** exit, void (*work)(void*), void* context) {
  Opaque registers;
  *exit = &registers;
  if (_setjmp(&registers) == 0) work(context);
  *exit = NULL;
}

void os_escape(void* exit) { _longjmp(exit, 1); }
