#pragma once
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C"
#endif
// Gives NULL, or the reason why there is no reply. Never call it before the processor has been checked.
const char* bls_call(const uint8_t* request, size_t request_length, uint8_t* reply, size_t reply_length, uint32_t threads);
