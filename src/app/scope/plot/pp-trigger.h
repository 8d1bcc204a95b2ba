/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-edge.h"

typedef enum
{
  PP_TRIGGER_OFF,
  PP_TRIGGER_AUTO,   /* as normal, but the view runs freely while no edge comes */
  PP_TRIGGER_NORMAL, /* each sweep stays until the next */
  PP_TRIGGER_SINGLE, /* the first sweep stays */
} PpTriggerMode;

/* Chooses the edge that stands in the middle of the view. A sweep is the time that the view then shows. */
typedef struct
{
  PpTriggerMode mode;
  PpEdge edge;

  PpTime armed_at;
  guint64 next;   /* the sample to look at; G_MAXUINT64 right after arming */
  PpTime filling; /* the edge whose sweep is not yet complete, or PP_NEVER */
  PpTime shown;   /* PP_NEVER when there is nothing to show */
} PpTrigger;

/* Forgets all edges, and takes only those after @time. Call it after any change of the settings. */
void pp_trigger_arm (PpTrigger *self, PpTime time);

/* Looks at the new samples of @history, for sweeps of length @span. */
void pp_trigger_advance (PpTrigger *self, PpHistory *history, PpTime span, PpTime now);

/* Whether a single sweep is complete. */
gboolean pp_trigger_is_done (const PpTrigger *self);

/* The first edge of @history after @time, or PP_NEVER. It arms the trigger anew. */
PpTime pp_trigger_find (PpTrigger *self, PpHistory *history, PpTime time);
