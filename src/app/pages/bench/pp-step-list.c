/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-step-list.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "script/pp-report.h"
#include "script/pp-step-mark.h"

static const struct
{
  const char *css_class;
  const char *icon;
} looks[] = {
  [PP_MARK_PENDING] = { "pending", NULL },
  [PP_MARK_RUNNING] = { "running", "media-playback-start-symbolic" },
  [PP_MARK_PASSED] = { "passed", "object-select-symbolic" },
  [PP_MARK_FAILED] = { "failed", "window-close-symbolic" },
};

static const char *
name_state (PpMarkState state)
{
  if (state == PP_MARK_RUNNING)
    return _ ("Running");
  return pp_outcome_get_label (state == PP_MARK_PASSED   ? PP_OUTCOME_PASSED
                               : state == PP_MARK_FAILED ? PP_OUTCOME_FAILED
                                                         : PP_OUTCOME_SKIPPED);
}

static void
show_text (GtkWidget *row, const char *key, const char *text)
{
  GtkWidget *label = g_object_get_data (G_OBJECT (row), key);

  gtk_label_set_text (GTK_LABEL (label), text != NULL ? text : "");
  gtk_widget_set_visible (label, text != NULL);
}

static void
show_mark (GtkWidget *row, PpStepMark *mark)
{
  g_autofree char *rounds =
      pp_step_mark_get_rounds (mark) > 1 ? g_strdup_printf ("%u×", pp_step_mark_get_rounds (mark)) : NULL;
  g_autofree char *state =
      g_strjoin (", ", name_state (pp_step_mark_get_state (mark)), pp_step_mark_get_reading (mark), NULL);

  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    pp_set_css_class (row, looks[i].css_class, i == pp_step_mark_get_state (mark));
  gtk_image_set_from_icon_name (GTK_IMAGE (gtk_widget_get_first_child (row)),
                                looks[pp_step_mark_get_state (mark)].icon);
  show_text (row, "title", pp_step_mark_get_title (mark));
  show_text (row, "subtitle", pp_step_mark_get_subtitle (mark));
  show_text (row, "rounds", rounds);
  show_text (row, "reading", pp_step_mark_get_reading (mark));
  pp_set_accessible_label (gtk_widget_get_parent (row), "%s", pp_step_mark_get_title (mark));
  pp_set_description (gtk_widget_get_parent (row), state);
}

static GtkWidget *
add_label (GtkWidget *row, GtkWidget *box, const char *key, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

  gtk_widget_add_css_class (label, css_class);
  g_object_set_data (G_OBJECT (row), key, label);
  gtk_box_append (GTK_BOX (box), label);
  return label;
}

static void
on_setup (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  GtkWidget *texts =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);

  gtk_widget_add_css_class (row, "bench-step");
  gtk_box_append (GTK_BOX (row), gtk_image_new ());
  gtk_box_append (GTK_BOX (row), texts);
  add_label (row, texts, "title", "body");
  gtk_widget_add_css_class (add_label (row, texts, "subtitle", "caption"), "dim-label");
  add_label (row, row, "rounds", "dim-label");
  gtk_label_set_max_width_chars (GTK_LABEL (add_label (row, row, "reading", "reading")), 16);
  gtk_list_item_set_child (item, row);
}

static void
on_bind (GtkListItemFactory *factory, GtkListItem *item)
{
  g_signal_connect_swapped (gtk_list_item_get_item (item), "changed", G_CALLBACK (show_mark),
                            gtk_list_item_get_child (item));
  show_mark (gtk_list_item_get_child (item), gtk_list_item_get_item (item));
}

static void
on_unbind (GtkListItemFactory *factory, GtkListItem *item)
{
  g_signal_handlers_disconnect_by_data (gtk_list_item_get_item (item), gtk_list_item_get_child (item));
}

GtkWidget *
pp_step_list_new (GListModel *marks)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  GtkWidget *list;

  g_signal_connect (factory, "setup", G_CALLBACK (on_setup), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (on_bind), NULL);
  g_signal_connect (factory, "unbind", G_CALLBACK (on_unbind), NULL);
  list = gtk_list_view_new (GTK_SELECTION_MODEL (gtk_no_selection_new (g_object_ref (marks))), factory);
  gtk_widget_add_css_class (list, "bench-steps");
  pp_set_accessible_label (list, "%s", _ ("Steps"));
  return list;
}

GtkWidget *
pp_step_help_new (void)
{
  const char *steps[][2] = {
    { "set pwm.9 50", _ ("Writes an output") },
    { "expect analog.0 490..530 within 1s", _ ("Tests for a value, a range or a comparison") },
    { "get analog.0", _ ("Notes a reading") },
    { "wait 200ms", _ ("Lets time pass") },
    { "do tone 440 250", _ ("Runs an action") },
    { "sweep servo.0 0..180 step 10 every 50ms", _ ("Moves an output in steps") },
    { "repeat 3 … end", _ ("Repeats the lines in between") },
    { "ask \"…\"", _ ("Has the operator do or confirm something") },
  };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_widget_add_css_class (box, "bench-help");
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      GtkWidget *meaning = pp_label_new (steps[i][1], "caption");

      gtk_widget_add_css_class (meaning, "dim-label");
      gtk_widget_set_margin_bottom (meaning, 9);
      gtk_box_append (GTK_BOX (box), pp_label_new (steps[i][0], "bench-usage"));
      gtk_box_append (GTK_BOX (box), meaning);
    }
  return box;
}
