/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocols/pp-driver.h"

/* A strip of coloured pixels: its channels, its actions and the patterns that they paint. */

/* Places among a strip's channels. */
enum
{
  PP_STRIP_COLOR,
  PP_STRIP_BRIGHTNESS,
  PP_STRIP_FIRST_PIXEL,
};

typedef enum
{
  PP_PATTERN_CLEAR,
  PP_PATTERN_GRADIENT,
  PP_PATTERN_RAINBOW,
  PP_N_PATTERNS
} PpPattern;

/* Declares a strip, appends its channels to @channels, and returns its group. It gets fewer pixels than
 * @count when the board is full. @device may be NULL. */
PpGroup *pp_strip_declare (PpDriver *driver, PpDevice *device, guint number, guint count,
                           GPtrArray *channels);

/* Declares an action for each pattern, like @base, and with its tag plus the pattern. */
void pp_strip_declare_actions (PpDriver *driver, guint n_strips, PpActionSpec base);

/* Which strip the arguments of such an action name; -1, with @error set, when there is no such strip. */
int pp_strip_choose (const PpArguments *arguments, guint n_strips, GError **error);

/* Lighting the strip that has @channels shows whatever brightness it has, which may be past a limit. */
void pp_strip_plan (GPtrArray *channels, PpPattern pattern, PpPlan *plan);

/* Fills @colors with @count colours as 0xrrggbb. */
void pp_strip_paint (PpPattern pattern, const PpArguments *arguments, gint32 *colors, guint count);
