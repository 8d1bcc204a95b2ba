/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

typedef enum
{
  PP_HIT_NOTHING,
  PP_HIT_SURFACE,
  PP_HIT_HANDLE,
} PpDragHit;

typedef struct
{
  double x;
  double y;
  gboolean first;
  gboolean touch;
  GdkModifierType modifiers;
} PpDragPoint;

typedef struct
{
  PpDragHit (*hit) (GtkWidget *widget, const PpDragPoint *point);
  void (*move) (GtkWidget *widget, const PpDragPoint *point);
  void (*end) (GtkWidget *widget); /* optional; also called when the drag is cut short */
} PpDragFuncs;

/* Lets @widget be dragged, and leaves scrolling to the page. A mouse takes hold wherever it hits. A finger
 * takes hold of a handle at once, but of a surface only with a tap or a sideways move.
 * Resetting the controller, which @widget owns, ends a drag. */
GtkEventController *pp_drag_attach (GtkWidget *widget, const PpDragFuncs *funcs);

/* Claims the pointer or finger of @gesture for good. After a plain claim, a scrolled window still takes the
 * finger as soon as it moves up or down. */
void pp_drag_claim (GtkGesture *gesture);

gboolean pp_event_is_touch (GdkEvent *event);
