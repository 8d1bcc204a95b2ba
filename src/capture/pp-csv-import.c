/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "capture/pp-csv-import.h"

static void
import_clear (gpointer data)
{
  PpCsvImport *self = data;

  g_free (self->options.time_column);
  g_strfreev (self->names);
  g_ptr_array_unref (self->rows);
  g_free (self->suggestion);
}

PpCsvImport *
pp_csv_import_new (const PpCsvOptions *options)
{
  PpCsvImport *self = g_atomic_rc_box_new0 (PpCsvImport);

  if (options != NULL)
    self->options = *options;
  self->options.time_column = g_strdup (self->options.time_column);
  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  self->time_column = -1;
  self->decimal_mark = self->options.decimal_mark;
  return self;
}

PpCsvImport *
pp_csv_import_ref (PpCsvImport *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
pp_csv_import_unref (PpCsvImport *self)
{
  g_atomic_rc_box_release_full (self, import_clear);
}

gboolean
pp_csv_import_has_options (const PpCsvImport *self)
{
  return self->options.time_column != NULL || self->options.date_order != PP_DATE_ORDER_UNKNOWN
         || self->options.decimal_mark != 0;
}
