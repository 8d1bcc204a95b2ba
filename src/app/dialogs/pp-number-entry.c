/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/dialogs/pp-number-entry.h"

#include "app/controls/pp-format.h"
#include "app/kit/pp-widgets.h"
#include "base/pp-text.h"

struct _PpNumberEntry
{
  GtkEntry parent_instance;
};

G_DEFINE_FINAL_TYPE (PpNumberEntry, pp_number_entry, GTK_TYPE_ENTRY)

static void
pp_number_entry_class_init (PpNumberEntryClass *klass)
{
}

static void
pp_number_entry_init (PpNumberEntry *self)
{
  g_object_set (self, "valign", GTK_ALIGN_CENTER, "width-chars", 8, "max-width-chars", 18, "max-length", 64,
                NULL);
}

gboolean
pp_number_entry_read (PpNumberEntry *self, double *number, GError **error)
{
  g_autofree char *text =
      pp_format_from_typed (&(PpType){ .kind = PP_KIND_NUMBER }, gtk_editable_get_text (GTK_EDITABLE (self)));
  gboolean valid = *text == '\0' || pp_number_parse (text, number, error);

  pp_set_css_class (GTK_WIDGET (self), "error", !valid);
  return valid;
}
