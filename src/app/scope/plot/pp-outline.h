/* SPDX-License-Identifier: MIT */

#pragma once

#include "app/scope/plot/pp-axis.h"
#include "app/scope/plot/pp-raster.h"
#include "model/pp-history.h"

/* The columns of the last view. A live one need sum up only those that have come since. */
typedef struct
{
  PpSpan *spans;
  PpTime from;
  PpTime length;  /* of each */
  PpTime settled; /* no sample can join those before this */
  guint64 edition;
} PpColumns;

/* The line to draw for some data: a few points for each pixel column at most, however many samples there are.
 * A zeroed outline is empty. */
typedef struct
{
  PpPoint *points;
  guint count;
  guint capacity;
  PpRange x; /* what the points cover */
  PpRange y;
  PpColumns columns;
} PpOutline;

/* A stretch of one history. */
typedef struct
{
  PpHistory *history;
  gboolean stepped; /* a value holds until the next, and the newest until @now */
  PpTime from;
  PpTime to;
  PpTime now;
} PpStretch;

#define PP_OUTLINE_MAX_PAIRS 16384

void pp_outline_clear (PpOutline *self);

/* Each of these three replaces the points. In the first two, x is a fraction of the width. */
void pp_outline_over_time (PpOutline *self, const PpStretch *stretch, guint columns);

/* @values lie at 0, @spacing, and so on; those within @band are taken. */
void pp_outline_of_values (PpOutline *self, const float *values, guint count, double spacing, PpRange band,
                           guint columns);

/* The newest PP_OUTLINE_MAX_PAIRS moments at which either has a sample, with the latest value of each. */
void pp_outline_of_pairs (PpOutline *self, const PpStretch *x, const PpStretch *y);

/* Turns the points into fractions of the two ranges. */
void pp_outline_place (PpOutline *self, PpRange x, PpRange y);

/* The height at @x of a line whose x never falls; NaN where there is none. */
double pp_outline_get_y (const PpOutline *self, double x);
