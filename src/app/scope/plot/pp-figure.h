/* SPDX-License-Identifier: MIT */

#pragma once

#include <pango/pangocairo.h>

#include "app/scope/plot/pp-spectrum.h"
#include "app/scope/plot/pp-timebase.h"
#include "model/pp-channel.h"

/* A plot: what it shows, where its parts lie, and how it is drawn, on the screen and in files alike. */

typedef enum
{
  PP_VIEW_TIME,
  PP_VIEW_SPECTRUM,
  PP_VIEW_XY,
} PpView;

typedef enum
{
  PP_LANES_BY_UNIT,
  PP_LANES_BY_CHANNEL,
  PP_LANES_OVERLAID, /* each unit keeps an axis of its own; also used when lanes would be too low */
} PpLanes;

typedef struct
{
  guint32 background; /* 0xrrggbb */
  guint32 text;
  gboolean dark;
  gboolean bold;  /* for a projector */
  gboolean keyed; /* with a legend of its own, as a saved picture needs */
} PpLook;

/* An axis of values, and the traces that share it. */
typedef struct
{
  char *key;
  char *title; /* the labels of its channels */
  char *unit;
  gboolean logic;
  gboolean locked;
  PpRange range;

  cairo_rectangle_int_t area;
  guint style; /* of its first trace */
  PpTicks ticks;
  int label_x; /* the end of its labels left of the area, or their start right of it; 0 for no labels */
} PpScale;

typedef struct
{
  PpChannel *channel;
  guint style;
  PpScale *scale;    /* NULL for the channel on the X axis of an XY view */
  PpOutline outline; /* in fractions of the scale's area */
  PpStroke stroke;   /* the outline in pixels, except in an XY view */
  PpSpectrum spectrum;
} PpTrace;

typedef struct
{
  /* Settings. Call pp_figure_regroup() after changing one of the first three. */
  PpView view;
  PpLanes lanes;
  char *across; /* the name of the channel on the X axis of an XY view; the first trace stands in */
  char *source; /* likewise for the trigger */
  PpTimebase timebase;
  PpRange band; /* the part of the spectrum in view, in fractions of the whole */
  gboolean has_cursors;
  double cursors[2]; /* in the units of x */

  GArray *traces;    /* of PpTrace */
  GPtrArray *scales; /* those that traces use */
  PpScale *x_scale;  /* in an XY view; else NULL */
  GHashTable *scales_by_key;

  /* Results of pp_figure_update(). */
  int width;
  int height;
  int density;
  PpRange x; /* seconds from the origin, hertz, or the range of x_scale */
  double highest_frequency;
  PpTicks x_ticks;
  cairo_rectangle_int_t area; /* around all lanes */
  gboolean overlaid;
  gboolean captioned;
  gboolean outdated; /* the next update lays it out anew */
  guint64 layouts;   /* grows whenever the backdrop changes */

  PpLook look;
  PangoLayout *text;
  int line_height;
} PpFigure;

PpFigure *pp_figure_new (void);
void pp_figure_free (PpFigure *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpFigure, pp_figure_free)

/* With no @font it keeps the one that it has. */
void pp_figure_set_look (PpFigure *self, const PpLook *look, const PangoFontDescription *font);

/* Call pp_figure_regroup() after these two. */
void pp_figure_clear_traces (PpFigure *self);
void pp_figure_add_trace (PpFigure *self, PpChannel *channel, guint style);

/* Gives each trace its scale. A locked scale keeps its range even while no trace uses it. */
void pp_figure_regroup (PpFigure *self);

/* What channels must have in common to share a lane: their unit, or else their kind of quantity. */
char *pp_figure_dup_lane_key (PpChannel *channel);

static inline PpTrace *
pp_figure_get_trace (const PpFigure *self, guint index)
{
  return &g_array_index (self->traces, PpTrace, index);
}

/* The trace named @name, or else the first; NULL when there is none. */
PpTrace *pp_figure_find_trace (const PpFigure *self, const char *name);

/* What is in view of @trace. */
PpStretch pp_figure_get_stretch (const PpFigure *self, const PpTrace *trace);

/* The value or level of @trace at @x. */
double pp_figure_read (const PpFigure *self, const PpTrace *trace, double x);

/* Moves the timebase on to @now. */
void pp_figure_advance (PpFigure *self, PpTime now);

/* Treats the histories as those of a file, and shows all of them. */
void pp_figure_open_recording (PpFigure *self, GPtrArray *channels);

/* Reads the histories and lays everything out, for @density device pixels to each unit of the size. */
void pp_figure_update (PpFigure *self, int width, int height, int density);
