// What the native host asks of the operating system. linux/ and win32/ each define these, and declare
// the few calls that they make, so that a build needs none of a system's headers or libraries.
// Like addon.c, they are compiled without the field's flags.
#pragma once
#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

// The kernel needs about 130 kB, which is more than musl gives a thread by default.
enum { OS_STACK_BYTES = 1 << 20 };

// NULL if there is no memory.
void* os_allocate(size_t bytes);
void os_release(void* start);

// One pointer for each thread, NULL at first. Setting it can fail only until it has once succeeded there.
void* os_local(void);
bool os_set_local(void* value);

bool os_start_thread(void** thread, void* (*work)(void*), void* context);
void os_join_thread(void* thread);

// Calls `work`, which may end early by passing `*exit` to `os_escape` on the same thread. No destructor runs then.
void os_run_with_exit(void** exit, void (*work)(void*), void* context);
__attribute__((noreturn)) void os_escape(void* exit);

#ifdef __cplusplus
}
#endif
