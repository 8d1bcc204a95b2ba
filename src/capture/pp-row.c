/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-row.h"

#include "base/pp-limits.h"
#include "base/pp-text.h"

#define SUFFIX_BYTES 6
#define NEAR_TWINS 9

PpChannel *
pp_column_declare (PpBoard *table, const PpChannelSpec *spec, const char *name)
{
  g_autofree char *stem = pp_text_clean (name, -1);
  g_autofree char *twin_name = NULL;
  guint twin = 2;

  if (strlen (stem) <= PP_MAX_NAME_BYTES && pp_board_find (table, stem) == NULL)
    return pp_board_declare_named (table, spec, stem);
  if (strlen (stem) > PP_MAX_NAME_BYTES - SUFFIX_BYTES)
    *g_utf8_find_prev_char (stem, stem + PP_MAX_NAME_BYTES - SUFFIX_BYTES + 1) = '\0';
  /* Thousands of columns of one name must not each count up from 2. */
  do
    {
      g_free (twin_name);
      twin_name = g_strdup_printf ("%s_%u", stem, twin);
      twin = twin == NEAR_TWINS ? MAX (twin + 1, pp_board_get_channels (table)->len) : twin + 1;
    }
  while (pp_board_find (table, twin_name) != NULL);
  return pp_board_declare_named (table, spec, twin_name);
}

gboolean
pp_column_holds_text (PpChannel *channel)
{
  PpKind kind = pp_channel_get_spec (channel)->type.kind;

  return kind == PP_KIND_TEXT || kind == PP_KIND_BYTES;
}
