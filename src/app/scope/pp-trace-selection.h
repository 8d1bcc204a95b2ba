/* SPDX-License-Identifier: MIT */

#pragma once

#include "connection/pp-connection.h"

/* Which channels a legend lists, and which of those are plotted: what a page suggests, and what the user has
 * picked or dropped since. Emits "changed", also when a listed channel may have a new label or unit. */
#define PP_TYPE_TRACE_SELECTION (pp_trace_selection_get_type ())
G_DECLARE_FINAL_TYPE (PpTraceSelection, pp_trace_selection, PP, TRACE_SELECTION, GObject)

#define PP_TRACE_SELECTION_MAX_SHOWN 32

typedef struct
{
  PpChannel *channel;
  guint style; /* unchanged for as long as it is listed */
  gboolean shown;
} PpLegendEntry;

/* By default it shows no more channels than fit @lanes lanes. @connection is NULL for a file. */
PpTraceSelection *pp_trace_selection_new (PpBoard *board, PpConnection *connection, guint lanes);

PpBoard *pp_trace_selection_get_board (PpTraceSelection *self);
PpConnection *pp_trace_selection_get_connection (PpTraceSelection *self);

/* An array of PpLegendEntry, borrowed until the next change; and one of them, or NULL. */
GArray *pp_trace_selection_get_listed (PpTraceSelection *self);
const PpLegendEntry *pp_trace_selection_find (PpTraceSelection *self, PpChannel *channel);
gboolean pp_trace_selection_is_shown (PpTraceSelection *self, PpChannel *channel);

/* With no @names: the main inputs, and the outputs that have been written. */
void pp_trace_selection_suggest (PpTraceSelection *self, const char *const *names);

/* The user's choice. Showing an input makes the board stream it. FALSE past PP_TRACE_SELECTION_MAX_SHOWN. */
gboolean pp_trace_selection_pick (PpTraceSelection *self, PpChannel *channel, gboolean shown);

gboolean pp_trace_selection_can_plot (PpChannel *channel);
