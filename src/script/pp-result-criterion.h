/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-result.h"
#include "script/pp-criterion.h"

/* The test of an "expect result" step, read as one kind of result. Values are compared, never their spelling.
 */
typedef struct
{
  PpResultKind kind;
  PpCriterion criterion; /* for = and != it holds only the sign, and the text of @listed */
  PpResult *listed;      /* what follows = or !=; it is empty for "unknown" */
  const char *ambiguous; /* a word of the step that could be hex or decimal, or NULL */
  PpCriterion in_hex;    /* with such words read as hex */
} PpResultCriterion;

void pp_result_criterion_clear (PpResultCriterion *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpResultCriterion, pp_result_criterion_clear)

/* Fills zeroed @self. It refuses an address that could be meant as hex or as decimal. @step must outlive it.
 */
gboolean pp_result_criterion_init (PpResultCriterion *self, const PpStep *step, PpResultKind kind,
                                   GError **error);

/* Fails when the verdict would turn on whether a number such as 50 is hex or decimal. */
gboolean pp_result_criterion_is_clear (const PpResultCriterion *self, const PpResult *result, GError **error);

/* No @result, or an empty one, is unknown, and passes only a test for that. */
gboolean pp_result_criterion_allows (const PpResultCriterion *self, const PpResult *result);

/* For people: "≠ ff", "< 0x50". The caller frees it. */
char *pp_result_criterion_describe (const PpResultCriterion *self);
