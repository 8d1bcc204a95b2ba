/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#include "capture/pp-csv-import.h"

/* Shows the first rows of a table, and asks how to read it.
 *
 * Emits "chosen" (const PpCsvOptions *options) and "cancelled". */
#define PP_TYPE_IMPORT_FORM (pp_import_form_get_type ())
G_DECLARE_FINAL_TYPE (PpImportForm, pp_import_form, PP, IMPORT_FORM, GtkBox)

/* @import has been through the reader. @cause is why that refused the table, or NULL if it did not. */
GtkWidget *pp_import_form_new (PpCsvImport *import, const char *cause);
