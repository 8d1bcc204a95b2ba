/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-channel.h"
#include "script/pp-criterion.h"

/* Judges one expect or get step. It reads no clock and asks nothing of the board: its owner keeps asking for
 * fresh readings, and says when each has come. What the board reported in between is judged too. */
typedef struct _PpExpectation PpExpectation;

typedef enum
{
  PP_VERDICT_PENDING,
  PP_VERDICT_PASS,
  PP_VERDICT_FAIL,
} PpVerdict;

/* The step begins at @now. */
PpExpectation *pp_expectation_new (const PpStep *step, PpChannel *channel, PpTime now, GError **error);
void pp_expectation_free (PpExpectation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpExpectation, pp_expectation_free)

/* At @now, the board has answered a read that was queued at @asked. A pause in these answers breaks a "for".
 */
PpVerdict pp_expectation_take_reading (PpExpectation *self, PpTime asked, PpTime now);

/* When pp_expectation_expire() is due, or PP_NEVER. */
PpTime pp_expectation_get_deadline (const PpExpectation *self);
PpVerdict pp_expectation_expire (PpExpectation *self);

const PpCriterion *pp_expectation_get_criterion (const PpExpectation *self);

/* The value that was judged last; NULL before the first. */
const PpValue *pp_expectation_get_reading (const PpExpectation *self);

/* "490 to 530 within 1s", or NULL for a get; and why it failed. The caller frees them. */
char *pp_expectation_describe (const PpExpectation *self);
char *pp_expectation_explain (const PpExpectation *self);
