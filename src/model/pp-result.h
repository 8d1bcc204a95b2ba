/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-channel.h"

typedef enum
{
  PP_RESULT_NUMBERS,   /* "1 20 10" */
  PP_RESULT_READING,   /* a channel's calibrated value */
  PP_RESULT_BYTES,     /* "de ad" */
  PP_RESULT_ADDRESSES, /* on an I2C bus: "0x3c 0x68" */
} PpResultKind;

/* What a read or an action found. */
typedef struct
{
  PpResultKind kind;
  gsize count;
  double *numbers;
  char *text; /* as the command line prints it, whatever the locale */
} PpResult;

PpResult *pp_result_new_reading (PpChannel *channel);
PpResult *pp_result_new_number (double number);
PpResult *pp_result_new_bytes (PpResultKind kind, const guint8 *bytes, gsize count);
PpResult *pp_result_copy (const PpResult *self);
void pp_result_free (PpResult *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpResult, pp_result_free)
