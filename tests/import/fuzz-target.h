#pragma once

#include <stddef.h>
#include <stdint.h>

/* Reads any bytes as a file to import, and aborts if the result breaks a promise. */
int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);
