/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-traffic.h"

/* The messages of a link that pass a filter, as rows. It holds at most PP_TRAFFIC_ENTRIES of them, and one
 * update looks at no more than that, whatever the link's rate. */
typedef struct _PpTrafficLog PpTrafficLog;

/* The meaning of a message in words, or NULL. */
typedef char *(*PpDescribeFunc) (gpointer data, const PpTrafficEntry *entry);

/* @source must outlive the log. @binary messages are shown as hex. */
PpTrafficLog *pp_traffic_log_new (PpTraffic *source, gboolean binary, PpDescribeFunc describe, gpointer data);
void pp_traffic_log_free (PpTrafficLog *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTrafficLog, pp_traffic_log_free)

/* Adds the messages since the last call, and returns whether that added a row. */
gboolean pp_traffic_log_update (PpTrafficLog *self);

/* Valid until the filter changes or the log is cleared. */
PpTraffic *pp_traffic_log_get_rows (PpTrafficLog *self);

/* Leaves out messages with any of @hidden, unless they are errors; and those with @needle, which may be NULL,
 * in neither their bytes nor their meaning. */
void pp_traffic_log_set_filter (PpTrafficLog *self, PpTrafficFlags hidden, const char *needle);

/* While paused it keeps the messages that it had, which can still be filtered and saved. */
void pp_traffic_log_set_paused (PpTrafficLog *self, gboolean paused);
void pp_traffic_log_clear (PpTrafficLog *self);

/* The parts of a row; the caller frees each. The time is the time of day. The meaning is never NULL. */
char *pp_traffic_log_format_time (PpTrafficLog *self, const PpTrafficEntry *entry);
char *pp_traffic_log_format_bytes (PpTrafficLog *self, const PpTrafficEntry *entry);
char *pp_traffic_log_format_meaning (PpTrafficLog *self, const PpTrafficEntry *entry);

/* Appends a line of tab-separated fields: time, ">" for sent or "<" for received, bytes and meaning. */
void pp_traffic_log_append_line (PpTrafficLog *self, const PpTrafficEntry *entry, GString *text);

/* Such a line for each row. */
char *pp_traffic_log_dup_text (PpTrafficLog *self);
