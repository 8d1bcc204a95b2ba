/* SPDX-License-Identifier: MIT */

#pragma once

#include "model/pp-board.h"

/* For the drivers that still declare their channels by name. */
PpChannel *pp_declare_by_name (PpBoard *board, const PpChannelSpec *spec, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
