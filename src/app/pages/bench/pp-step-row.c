/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-step-row.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"
#include "script/pp-report.h"
#include "script/pp-step-mark.h"

struct _PpStepRow
{
  GtkBox parent_instance;
  GtkImage *icon;
  GtkLabel *title;
  GtkLabel *subtitle;
  GtkLabel *rounds;
  GtkLabel *reading;

  GSignalGroup *mark_signals;
};

G_DEFINE_FINAL_TYPE (PpStepRow, pp_step_row, GTK_TYPE_BOX)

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
show_mark (PpStepRow *self, PpStepMark *mark)
{
  GtkWidget *list_item = gtk_widget_get_parent (GTK_WIDGET (self));
  PpMarkState state = pp_step_mark_get_state (mark);
  guint count = pp_step_mark_get_rounds (mark);
  g_autofree char *rounds = count > 1 ? g_strdup_printf ("%u×", count) : NULL;
  g_autofree char *description = g_strjoin (", ", name_state (state), pp_step_mark_get_reading (mark), NULL);

  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    pp_set_css_class (GTK_WIDGET (self), looks[i].css_class, i == state);
  gtk_image_set_from_icon_name (self->icon, looks[state].icon);
  pp_show_text (self->title, pp_step_mark_get_title (mark));
  pp_show_text (self->subtitle, pp_step_mark_get_subtitle (mark));
  pp_show_text (self->rounds, rounds);
  pp_show_text (self->reading, pp_step_mark_get_reading (mark));
  if (list_item == NULL)
    return;
  pp_set_accessible_label (list_item, "%s", pp_step_mark_get_title (mark));
  pp_set_description (list_item, description);
}

static void
pp_step_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  g_signal_group_set_target (PP_STEP_ROW (object)->mark_signals, g_value_get_object (value));
}

static void
pp_step_row_finalize (GObject *object)
{
  g_object_unref (PP_STEP_ROW (object)->mark_signals);
  G_OBJECT_CLASS (pp_step_row_parent_class)->finalize (object);
}

static void
pp_step_row_class_init (PpStepRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = pp_step_row_set_property;
  object_class->finalize = pp_step_row_finalize;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_object ("mark", NULL, NULL, PP_TYPE_STEP_MARK, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/bench/pp-step-row.ui");
  gtk_widget_class_bind_template_child (widget_class, PpStepRow, icon);
  gtk_widget_class_bind_template_child (widget_class, PpStepRow, title);
  gtk_widget_class_bind_template_child (widget_class, PpStepRow, subtitle);
  gtk_widget_class_bind_template_child (widget_class, PpStepRow, rounds);
  gtk_widget_class_bind_template_child (widget_class, PpStepRow, reading);
}

static void
pp_step_row_init (PpStepRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->mark_signals = g_signal_group_new (PP_TYPE_STEP_MARK);
  g_signal_group_connect_object (self->mark_signals, "changed", G_CALLBACK (show_mark), self,
                                 G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->mark_signals, "bind", G_CALLBACK (show_mark), self);
}
