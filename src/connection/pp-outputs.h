/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* Which outputs a Stop reaches, and what it sends them. */

/* Puts Stop's frames first in the frame queue. With @after_loss, for a board that is silent or has just come
 * back, only what runs by itself is stopped: a servo sent to its stop value would be a new motion. */
void pp_outputs_stop (PpDriver *driver, PpStopScope scope, gboolean after_loss);

/* The frames that would stop the board now, with nobody to read its replies. Nothing else changes. The caller
 * removes and frees them. */
GQueue *pp_outputs_draft_stop (PpDriver *driver);

/* Outputs count as driven until the board has confirmed their Stop, in case the link dies before. */
void pp_outputs_mark_stopped (PpBoard *board, PpStopScope scope);

/* For when the link goes, after which every value is unknown: lets go of the outputs that were never reached.
 */
void pp_outputs_forget_unknown (PpBoard *board);
