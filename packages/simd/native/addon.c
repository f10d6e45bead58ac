// The Node-API entry. It is C, and is compiled without the AVX-512 flags, so no code of the kernel's
// can be linked into it and run before the processor has been checked.
#define NAPI_VERSION 8
#include <node_api.h>

#include "kernel.h"

#ifdef BLS_PLAIN_LANES
static const char* missing_support(void) { return NULL; }
#else
#include <cpuid.h>

static const char* missing_support(void) {
  unsigned a, b, c, d;
  if (!__get_cpuid_count(7, 0, &a, &b, &c, &d) || !(b & bit_AVX512F) || !(b & bit_AVX512IFMA)) {
    return "this processor has no AVX-512 IFMA";
  }
  if (!(b & bit_AVX512VL) || !(b & bit_AVX512DQ) || !(b & bit_AVX512BW) || !(b & bit_SHA)) {
    return "this processor lacks AVX-512 VL, DQ or BW, or the SHA instructions";
  }
  // The system must save the SSE, AVX, mask and both ZMM parts of the registers.
  const unsigned state = 0xe6;
  unsigned saved = 0;
  if (__get_cpuid(1, &a, &b, &c, &d) && (c & bit_OSXSAVE)) __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
  return (saved & state) == state ? NULL : "the operating system has not enabled AVX-512";
}
#endif

static napi_value fail(napi_env env, const char* reason) {
  napi_throw_error(env, "ERR_BLS_KERNEL", reason);
  return NULL;
}

// Shared memory is refused: another thread could change an index after it was checked.
static bool read_array(napi_env env, napi_value value, napi_typedarray_type wanted, void** data, size_t* count) {
  bool is_typed = false, is_unshared = false;
  napi_typedarray_type type;
  napi_value buffer;
  return napi_is_typedarray(env, value, &is_typed) == napi_ok && is_typed &&
         napi_get_typedarray_info(env, value, &type, count, data, &buffer, NULL) == napi_ok && type == wanted &&
         napi_is_arraybuffer(env, buffer, &is_unshared) == napi_ok && is_unshared;
}

static bool read_bytes(napi_env env, napi_value value, bls_bytes* out) {
  void* data = NULL;
  const bool ok = read_array(env, value, napi_uint8_array, &data, &out->count);
  out->data = data;
  return ok;
}

static bool read_numbers(napi_env env, napi_value value, bls_numbers* out) {
  void* data = NULL;
  const bool ok = read_array(env, value, napi_uint32_array, &data, &out->count);
  out->data = data;
  return ok;
}

// The arguments are positional, so no getter can run and detach a buffer that has been read.
static napi_value verify(napi_env env, napi_callback_info info) {
  napi_value args[13], result;
  size_t count = 13;
  bool keys_in_g1;
  bls_batch batch;
  if (napi_get_cb_info(env, info, &count, args, NULL, NULL) != napi_ok || count != 13 ||
      napi_get_value_bool(env, args[0], &keys_in_g1) != napi_ok || !read_bytes(env, args[1], &batch.dst) ||
      !read_bytes(env, args[2], &batch.keys) || !read_bytes(env, args[3], &batch.signatures) ||
      !read_bytes(env, args[4], &batch.messages) || !read_numbers(env, args[5], &batch.message_ends) ||
      !read_numbers(env, args[6], &batch.set_keys) || !read_numbers(env, args[7], &batch.set_messages) ||
      !read_numbers(env, args[8], &batch.group_ends) || !read_bytes(env, args[9], &batch.weights) ||
      napi_get_value_uint32(env, args[10], &batch.threads) != napi_ok ||
      !read_bytes(env, args[11], &batch.trusted_keys) || !read_bytes(env, args[12], &batch.trusted_signatures)) {
    return fail(env, "bad arguments");
  }
  batch.keys_in_g1 = keys_in_g1;
  int valid = 0;
  const char* reason = bls_verify(&batch, &valid);
  if (reason) return fail(env, reason);
  return napi_get_boolean(env, valid, &result) == napi_ok ? result : fail(env, "no result");
}

static napi_value decode(napi_env env, napi_callback_info info) {
  napi_value args[3];
  size_t count = 3, length;
  bool in_g1;
  void* records;
  uint32_t threads;
  if (napi_get_cb_info(env, info, &count, args, NULL, NULL) != napi_ok || count != 3 ||
      napi_get_value_bool(env, args[0], &in_g1) != napi_ok || !read_array(env, args[1], napi_uint8_array, &records, &length) ||
      napi_get_value_uint32(env, args[2], &threads) != napi_ok) {
    return fail(env, "bad arguments");
  }
  const char* reason = bls_decode(in_g1, records, length, threads);
  return reason ? fail(env, reason) : NULL;
}

NAPI_MODULE_INIT() {
  const char* reason = missing_support();
  if (reason) return fail(env, reason);
  const napi_property_descriptor functions[] = {{.utf8name = "verify", .method = verify}, {.utf8name = "decode", .method = decode}};
  return napi_define_properties(env, exports, 2, functions) == napi_ok ? exports : fail(env, "could not export");
}
