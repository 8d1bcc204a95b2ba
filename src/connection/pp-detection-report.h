/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* What a search tried and what it received, kept to explain a failure to the user. */
typedef struct _PpDetectionReport PpDetectionReport;

/* Fewer bytes than this say nothing about the rate. */
#define PP_DETECTION_MIN_BYTES 4

/* @protocol is the one that was sought, or NULL for any. */
PpDetectionReport *pp_detection_report_new (const PpProtocol *protocol);
void pp_detection_report_free (PpDetectionReport *self);

/* @baud, which is 0 on a link without a rate, was tried, and @received came at it. */
void pp_detection_report_add (PpDetectionReport *self, guint baud, const GByteArray *received);

/* Whether nothing but noise was received, and enough of it to tell. */
gboolean pp_detection_report_has_only_noise (PpDetectionReport *self);

/* The rate at which text was first received, or @fallback. */
guint pp_detection_report_get_text_baud (PpDetectionReport *self, guint fallback);

/* Translated sentences, ending with what to do next. The caller frees them. */
char *pp_detection_report_format (PpDetectionReport *self);
