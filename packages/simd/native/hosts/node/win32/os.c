// For Windows x64, with no C runtime. The .def files beside this list what it takes from the system.
#include "hosts/node/os.h"

#include <stdint.h>

#define IMPORT __declspec(dllimport)
IMPORT void* GetModuleHandleW(const uint16_t*);
IMPORT void* GetProcAddress(void*, const char*);
IMPORT void* GetProcessHeap(void);
IMPORT void* HeapAlloc(void*, uint32_t, size_t);
IMPORT int HeapFree(void*, uint32_t, void*);
IMPORT uint32_t TlsAlloc(void);
IMPORT int TlsFree(uint32_t);
IMPORT void* TlsGetValue(uint32_t);
IMPORT int TlsSetValue(uint32_t, void*);
IMPORT void* CreateThread(void*, size_t, void* (*)(void*), void*, uint32_t, uint32_t*);
IMPORT uint32_t WaitForSingleObject(void*, uint32_t);
IMPORT int CloseHandle(void*);

enum { DLL_PROCESS_DETACH, DLL_PROCESS_ATTACH, STACK_SIZE_PARAM_IS_A_RESERVATION = 0x10000 };
static const uint32_t TLS_OUT_OF_INDEXES = UINT32_MAX, INFINITE = UINT32_MAX;

// The compiler refers to this from any code that uses floating point.
int _fltused;

void* os_allocate(size_t bytes) { return HeapAlloc(GetProcessHeap(), 0, bytes); }
void os_release(void* start) { HeapFree(GetProcessHeap(), 0, start); }

static uint32_t slot = TLS_OUT_OF_INDEXES;

void* os_local(void) { return TlsGetValue(slot); }
bool os_set_local(void* value) { return TlsSetValue(slot, value); }

bool os_start_thread(void** thread, void* (*work)(void*), void* context) {
  *thread = CreateThread(NULL, OS_STACK_BYTES, work, context, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  return *thread != NULL;
}

void os_join_thread(void* thread) {
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
}

// An import would have to name the program, which need not be node.exe. So addon.c's calls go through
// pointers of our own, under the names that the linker would have given them.
#define FOR_NODE_API(DO) \
  DO(napi_define_properties) DO(napi_get_cb_info) DO(napi_get_typedarray_info) DO(napi_get_value_uint32) \
  DO(napi_is_arraybuffer) DO(napi_is_typedarray) DO(napi_throw_error)
#define DEFINE_POINTER(name) void* __imp_##name;
#define FIND_OR_FAIL(name) if (!(__imp_##name = GetProcAddress(program, #name))) return false;

FOR_NODE_API(DEFINE_POINTER)

static bool find_node_api(void) {
  void* program = GetModuleHandleW(NULL);
  FOR_NODE_API(FIND_OR_FAIL)
  return true;
}

// Windows calls this as it loads and unloads the addon. False refuses the load.
int on_library_event(void* library, uint32_t event, void* reserved) {
  (void)library, (void)reserved;
  if (event == DLL_PROCESS_ATTACH) return find_node_api() && (slot = TlsAlloc()) != TLS_OUT_OF_INDEXES;
  if (event == DLL_PROCESS_DETACH && slot != TLS_OUT_OF_INDEXES) TlsFree(slot);
  return true;
}
