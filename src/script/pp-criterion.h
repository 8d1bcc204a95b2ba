/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-value.h"
#include "script/pp-script.h"

/* The test of an expect step, read as values of one type. A get step has none, and allows anything. */
typedef struct
{
  PpSign sign;
  PpValue value; /* unknown for "unknown"; the lower limit of a range or a tolerance */
  double high;
} PpCriterion;

void pp_criterion_clear (PpCriterion *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpCriterion, pp_criterion_clear)

/* Fills zeroed @self. It refuses a test that no value of @type could pass. */
gboolean pp_criterion_init (PpCriterion *self, const PpStep *step, const PpType *type, GError **error);

/* An unknown @number passes only a test for "unknown". @text counts for texts and bytes. */
gboolean pp_criterion_allows (const PpCriterion *self, double number, const char *text);

/* The values that pass, when they make a range. An open end is infinite. */
gboolean pp_criterion_get_range (const PpCriterion *self, double *low, double *high);

/* For people: "490 to 530 mV", "≥ 2", and one value with its unit. The caller frees them. The first is NULL
 * when there is no test. */
char *pp_criterion_describe (const PpCriterion *self, const PpType *type);
char *pp_reading_describe (const PpType *type, double number, const char *text);

/* Why a step failed, from those two texts. */
char *pp_criterion_explain (const char *name, const char *reading, const char *expected);
