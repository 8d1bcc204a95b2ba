/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/window/pp-import-form.h"

#include <glib/gi18n.h>

#include "app/kit/pp-callout.h"
#include "app/kit/pp-widgets.h"
#include "app/window/pp-table-preview.h"
#include "base/pp-text.h"
#include "base/pp-time-column.h"
#include "capture/pp-csv-number.h"

#define NAME_CHARACTERS 24

struct _PpImportForm
{
  GtkBox parent_instance;
  GtkLabel *title;
  GtkWidget *cause;
  GtkDropDown *column;
  GtkDropDown *unit;
  GtkDropDown *date_order;
  GtkDropDown *decimal_mark;
  GtkWidget *formats;
  GtkLabel *outcome;
  PpTablePreview *preview;

  PpCsvImport *import;
  GArray *places; /* of the column for each choice; -1 for the row number */
};

enum
{
  SIGNAL_CHOSEN,
  SIGNAL_CANCELLED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

/* In the order of the template. */
static const PpTime units[] = {
  0, 1, PP_US (1), PP_MS (1), PP_SECONDS (1), PP_SECONDS (60), PP_SECONDS (3600), PP_SECONDS (86400)
};
static const char marks[] = { '.', ',' };

G_DEFINE_FINAL_TYPE (PpImportForm, pp_import_form, GTK_TYPE_BOX)

static int
get_column (PpImportForm *self)
{
  return g_array_index (self->places, int, gtk_drop_down_get_selected (self->column));
}

static const char *
get_cell (PpImportForm *self, guint row, int column)
{
  return row < self->import->rows->len && column >= 0 ? ((GStrv) self->import->rows->pdata[row])[column] : "";
}

/* In the units of the @column; 0 when its first cells do not show it. */
static double
get_step (PpImportForm *self, int column)
{
  char mark = gtk_widget_is_visible (GTK_WIDGET (self->decimal_mark))
                  ? marks[gtk_drop_down_get_selected (self->decimal_mark)]
                  : 0;
  PpCsvNumber first, second;

  if (column < 0)
    return 1;
  if (!pp_csv_number_parse (get_cell (self, 0, column), mark, &first)
      || !pp_csv_number_parse (get_cell (self, 1, column), mark, &second))
    return 0;
  return second.value - first.value;
}

/* People know how often they logged, even when they do not know the unit. */
static void
show_outcome (PpImportForm *self)
{
  double step = get_step (self, get_column (self)) * (double) units[gtk_drop_down_get_selected (self->unit)];
  g_autofree char *text = NULL;
  guint unit = G_N_ELEMENTS (units) - 1;

  while (unit > 1 && step < (double) units[unit])
    unit--;
  if (step > 0)
    /* Translators: a number and a unit, as in "10 ms" */
    text = g_strdup_printf (_ ("So the first two rows are %.4g %s apart."), step / (double) units[unit],
                            units[unit] == PP_US (1) ? "µs" : pp_time_unit_get_symbol (units[unit]));
  gtk_label_set_text (self->outcome, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (self->outcome), text != NULL);
}

static void
select_unit (PpImportForm *self, PpTime unit)
{
  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i] == unit)
      gtk_drop_down_set_selected (self->unit, i);
}

static void
on_column_changed (PpImportForm *self)
{
  int column = get_column (self);
  PpCsvStamp stamp;
  gboolean is_stamp = strpbrk (get_cell (self, 0, column), ":-/. ") != NULL
                      && pp_csv_stamp_parse (get_cell (self, 0, column), &stamp);

  gtk_widget_set_sensitive (GTK_WIDGET (self->unit), !is_stamp || !(stamp.has_date || stamp.has_seconds));
  select_unit (self, column == self->import->time_column ? self->import->time_unit : 0);
  pp_table_preview_mark_column (self->preview, column);
  show_outcome (self);
}

/* A number stands for a column only where its name would give another. */
static char *
dup_column_option (PpImportForm *self, int column)
{
  GStrv names = self->import->names;

  for (int i = 0; i < column; i++)
    if (g_ascii_strcasecmp (names[i], names[column]) == 0)
      return g_strdup_printf ("%d", column + 1);
  return g_strdup (column >= 0 ? names[column] : PP_CSV_ROW_NUMBER);
}

static void
on_open (PpImportForm *self)
{
  const PpCsvImport *import = self->import;
  g_autofree char *column = dup_column_option (self, get_column (self));
  PpCsvOptions options = import->options;
  PpTime unit = units[gtk_drop_down_get_selected (self->unit)];

  /* Answering another question does not confirm what was assumed of the time. */
  if (import->question <= PP_CSV_ASK_TIME || get_column (self) != import->time_column
      || unit != import->time_unit)
    {
      options.time_column = column;
      options.time_unit = unit;
    }
  if (gtk_widget_is_visible (GTK_WIDGET (self->date_order)))
    options.date_order = PP_DATE_ORDER_DMY + gtk_drop_down_get_selected (self->date_order);
  if (gtk_widget_is_visible (GTK_WIDGET (self->decimal_mark)))
    options.decimal_mark = marks[gtk_drop_down_get_selected (self->decimal_mark)];
  g_signal_emit (self, signals[SIGNAL_CHOSEN], 0, &options);
}

static void
on_cancel (PpImportForm *self)
{
  g_signal_emit (self, signals[SIGNAL_CANCELLED], 0);
}

static void
list_columns (PpImportForm *self)
{
  GtkStringList *choices = GTK_STRING_LIST (gtk_drop_down_get_model (self->column));
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) labels = NULL;
  guint selected = 0;

  g_array_append_vals (self->places, &(int){ -1 }, 1);
  for (int i = 0; self->import->names[i] != NULL; i++)
    {
      g_autofree char *name = pp_text_clean (self->import->names[i], -1);
      g_autofree char *label = pp_text_shorten (name, NAME_CHARACTERS);

      if (*name == '\0')
        continue;
      if (i == self->import->time_column)
        selected = self->places->len;
      g_array_append_val (self->places, i);
      g_strv_builder_add (builder, label);
    }
  labels = g_strv_builder_end (builder);
  gtk_string_list_splice (choices, 1, 0, (const char *const *) labels);
  gtk_drop_down_set_selected (self->column, selected);
}

static void
show_formats (PpImportForm *self)
{
  const PpCsvImport *import = self->import;
  gboolean has_order = import->date_order != PP_DATE_ORDER_UNKNOWN;
  gboolean has_mark = import->decimal_mark != 0;

  gtk_widget_set_visible (self->formats, has_order || has_mark);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->date_order)), has_order);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->decimal_mark)), has_mark);
  gtk_drop_down_set_selected (self->date_order, has_order ? import->date_order - PP_DATE_ORDER_DMY : 0);
  gtk_drop_down_set_selected (self->decimal_mark, import->decimal_mark == ',');
}

static gboolean
pp_import_form_grab_focus (GtkWidget *widget)
{
  PpImportForm *self = PP_IMPORT_FORM (widget);
  GtkDropDown *asked[] = { [PP_CSV_ASK_NOTHING] = self->column,
                           [PP_CSV_ASK_TIME] = self->column,
                           [PP_CSV_ASK_DATE_ORDER] = self->date_order,
                           [PP_CSV_ASK_DECIMAL_MARK] = self->decimal_mark };

  return gtk_widget_grab_focus (GTK_WIDGET (asked[self->import->question]));
}

static void
pp_import_form_finalize (GObject *object)
{
  PpImportForm *self = PP_IMPORT_FORM (object);

  g_clear_pointer (&self->import, pp_csv_import_unref);
  g_array_unref (self->places);
  G_OBJECT_CLASS (pp_import_form_parent_class)->finalize (object);
}

static void
pp_import_form_class_init (PpImportFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pp_import_form_finalize;
  widget_class->grab_focus = pp_import_form_grab_focus;
  signals[SIGNAL_CHOSEN] = g_signal_new ("chosen", PP_TYPE_IMPORT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                         NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SIGNAL_CANCELLED] =
      g_signal_new ("cancelled", PP_TYPE_IMPORT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  g_type_ensure (PP_TYPE_CALLOUT);
  g_type_ensure (PP_TYPE_TABLE_PREVIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/window/pp-import-form.ui");
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, title);
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, cause);
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, column);
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, unit);
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, date_order);
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, decimal_mark);
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, formats);
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, outcome);
  gtk_widget_class_bind_template_child (widget_class, PpImportForm, preview);
  gtk_widget_class_bind_template_callback (widget_class, on_open);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
}

static void
pp_import_form_init (PpImportForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pp_set_accessible_label (GTK_WIDGET (self->date_order), "%s", _ ("Order of the dates"));
  pp_set_accessible_label (GTK_WIDGET (self->decimal_mark), "%s", _ ("Decimal mark"));
  pp_set_accessible_label (GTK_WIDGET (self->column), "%s", _ ("Time column"));
  pp_set_accessible_label (GTK_WIDGET (self->unit), "%s", _ ("Time unit"));
  self->places = g_array_new (FALSE, FALSE, sizeof (int));
}

GtkWidget *
pp_import_form_new (PpCsvImport *import, const char *cause)
{
  PpImportForm *self = g_object_new (PP_TYPE_IMPORT_FORM, NULL);
  const char *titles[] = {
    [PP_CSV_ASK_NOTHING] = _ ("How should this table be read?"),
    [PP_CSV_ASK_TIME] = _ ("Which column is the time, and in what unit?"),
    [PP_CSV_ASK_DATE_ORDER] = _ ("Does the day or the month come first?"),
    [PP_CSV_ASK_DECIMAL_MARK] = _ ("Which is the decimal mark?"),
  };

  self->import = pp_csv_import_ref (import);
  gtk_label_set_text (self->title, titles[import->question]);
  g_object_set (self->cause, "text", cause, "visible", cause != NULL, NULL);
  pp_table_preview_show (self->preview, import->names, import->rows);
  list_columns (self);
  show_formats (self);
  on_column_changed (self);
  g_signal_connect_object (self->column, "notify::selected", G_CALLBACK (on_column_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->unit, "notify::selected", G_CALLBACK (show_outcome), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->decimal_mark, "notify::selected", G_CALLBACK (show_outcome), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
