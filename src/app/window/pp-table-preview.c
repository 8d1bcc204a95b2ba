/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-table-preview.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "base/pp-text.h"

#define MAX_COLUMNS 40
#define CELL_CHARACTERS 32

struct _PpTablePreview
{
  AdwBin parent_instance;
  GtkGrid *grid;
};

G_DEFINE_FINAL_TYPE (PpTablePreview, pp_table_preview, ADW_TYPE_BIN)

/* Each column of the table is one further right in the grid, and each row one lower. */
static void
add_cell (PpTablePreview *self, int column, int row, const char *text)
{
  g_autofree char *start = pp_text_shorten (text, CELL_CHARACTERS);
  g_autofree char *shown = pp_text_clean (start, -1);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", shown, "xalign", 1.0, "hexpand", column >= 0, NULL);

  gtk_widget_add_css_class (label, row < 0 ? "heading" : "numeric");
  pp_set_css_class (label, "row-number", column < 0);
  gtk_grid_attach (self->grid, label, column + 1, row + 1, 1, 1);
}

static void
pp_table_preview_class_init (PpTablePreviewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/window/pp-table-preview.ui");
  gtk_widget_class_bind_template_child (widget_class, PpTablePreview, grid);
}

static void
pp_table_preview_init (PpTablePreview *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pp_table_preview_show (PpTablePreview *self, GStrv names, GPtrArray *rows)
{
  add_cell (self, -1, -1, _ ("Row"));
  for (guint row = 0; row < rows->len; row++)
    {
      g_autofree char *number = g_strdup_printf ("%u", row);

      add_cell (self, -1, (int) row, number);
    }
  for (int column = 0; column < MAX_COLUMNS && names[column] != NULL; column++)
    {
      if (*names[column] == '\0')
        continue;
      add_cell (self, column, -1, names[column]);
      for (guint row = 0; row < rows->len; row++)
        add_cell (self, column, (int) row, ((GStrv) rows->pdata[row])[column]);
    }
}

void
pp_table_preview_mark_column (PpTablePreview *self, int column)
{
  for (GtkWidget *cell = gtk_widget_get_first_child (GTK_WIDGET (self->grid)); cell != NULL;
       cell = gtk_widget_get_next_sibling (cell))
    {
      int place;

      gtk_grid_query_child (self->grid, cell, &place, NULL, NULL, NULL);
      pp_set_css_class (cell, "marked", place == column + 1);
    }
}
