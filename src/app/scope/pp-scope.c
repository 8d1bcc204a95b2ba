/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-scope.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "app/kit/pp-prompts.h"
#include "app/kit/pp-widgets.h"
#include "app/scope/pp-axes-form.h"
#include "app/scope/pp-legend.h"
#include "app/scope/pp-measurement-table.h"
#include "app/scope/pp-pause-button.h"
#include "app/scope/pp-plot-actions.h"
#include "app/scope/pp-plot-save.h"
#include "app/scope/pp-span-button.h"
#include "app/scope/pp-trace-choice.h"
#include "app/scope/pp-trigger-bar.h"
#include "app/scope/pp-wrap-box.h"

#define DEFAULT_LANES 4
#define READING_INTERVAL PP_MS (250) /* numbers that change faster cannot be read */
#define EDITING_INTERVAL PP_MS (30)
#define READINGS_SHARE 0.4 /* of the height */

/* The trigger's bar, the choice of X, the table and the menus are made when they are first needed. */
struct _PpScope
{
  GtkBox parent_instance;
  GtkWidget *tools;
  GtkToggleButton *statistics;
  GtkMenuButton *axes;
  GtkMenuButton *save;
  PpLegend *legend;
  GtkWidget *across_box;
  AdwBin *across_holder;
  PpPlot *plot;
  GtkScrolledWindow *readings_holder;

  GtkWidget *trigger_bar;
  GtkWidget *readings;
  GSource *alarm;
  PpTime due; /* of the next refresh, or PP_NEVER */
  const char *save_suffix;
};

G_DEFINE_FINAL_TYPE (PpScope, pp_scope, GTK_TYPE_BOX)

static gboolean
shows_cursors (const PpFigure *figure)
{
  return figure->has_cursors && figure->view != PP_VIEW_XY;
}

static gboolean
refresh (gpointer data)
{
  PpScope *self = data;
  const PpFigure *figure = pp_plot_get_figure (self->plot);
  gboolean statistics = gtk_toggle_button_get_active (self->statistics);
  gboolean visible = (statistics || shows_cursors (figure)) && figure->traces->len > 0;

  self->due = PP_NEVER;
  if (self->trigger_bar != NULL)
    pp_trigger_bar_refresh (PP_TRIGGER_BAR (self->trigger_bar));
  gtk_widget_set_visible (GTK_WIDGET (self->readings_holder), visible);
  if (!visible)
    return G_SOURCE_CONTINUE;
  if (self->readings == NULL)
    gtk_scrolled_window_set_child (self->readings_holder, self->readings = pp_measurement_table_new ());
  gtk_scrolled_window_set_max_content_height (
      self->readings_holder, (int) (gtk_widget_get_height (GTK_WIDGET (self)) * READINGS_SHARE));
  pp_measurement_table_show (PP_MEASUREMENT_TABLE (self->readings), figure, shows_cursors (figure),
                             statistics);
  return G_SOURCE_CONTINUE;
}

static void
refresh_within (PpScope *self, PpTime delay)
{
  self->due = MIN (self->due, pp_time_now () + delay);
  if (self->alarm != NULL)
    pp_alarm_set (self->alarm, self->due);
}

static void
on_drawn (PpScope *self)
{
  if (self->due == PP_NEVER && (self->trigger_bar != NULL || self->readings != NULL))
    refresh_within (self, READING_INTERVAL);
}

static void
set_across (PpFigure *figure, const char *name)
{
  g_free (figure->across);
  figure->across = g_strdup (name);
  pp_figure_regroup (figure);
}

static void
on_changed (PpScope *self)
{
  PpFigure *figure = pp_plot_get_figure (self->plot);
  gboolean triggering = figure->timebase.trigger.mode != PP_TRIGGER_OFF;

  if (triggering && self->trigger_bar == NULL)
    gtk_box_insert_child_after (GTK_BOX (self), self->trigger_bar = pp_trigger_bar_new (self->plot),
                                self->tools);
  if (self->trigger_bar != NULL)
    gtk_widget_set_visible (self->trigger_bar, triggering);

  if (figure->view == PP_VIEW_XY && adw_bin_get_child (self->across_holder) == NULL)
    adw_bin_set_child (self->across_holder, pp_trace_choice_new (self->plot, _ ("Channel on the X axis"),
                                                                 &figure->across, set_across));
  gtk_widget_set_visible (self->across_box, figure->view == PP_VIEW_XY);
  refresh_within (self, EDITING_INTERVAL);
}

static void
create_axes_form (GtkMenuButton *button, gpointer data)
{
  gtk_menu_button_set_popover (
      button, g_object_new (GTK_TYPE_POPOVER, "child", pp_axes_form_new (PP_SCOPE (data)->plot), NULL));
}

static void
create_save_menu (GtkMenuButton *button, gpointer data)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  if (gtk_menu_button_get_menu_model (button) != NULL)
    return;
  g_menu_append (menu, _ ("Picture as PNG…"), "scope.save::png");
  g_menu_append (menu, _ ("Picture as SVG…"), "scope.save::svg");
  g_menu_append (menu, _ ("Picture as PDF…"), "scope.save::pdf");
  g_menu_append (menu, _ ("Data as CSV…"), "scope.save::csv");
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
save_to (GtkWidget *widget, const char *path)
{
  pp_plot_save (PP_SCOPE (widget)->plot, path, PP_SCOPE (widget)->save_suffix);
}

/* What is saved is the view as it is now, so the plot pauses. */
static void
on_save (GtkWidget *widget, const char *action, GVariant *suffix)
{
  PpScope *self = PP_SCOPE (widget);
  g_autofree char *name = pp_plot_suggest_file_name (g_variant_get_string (suffix, NULL));

  self->save_suffix = g_intern_string (g_variant_get_string (suffix, NULL));
  pp_timebase_set_paused (&pp_plot_begin_change (self->plot)->timebase, TRUE);
  pp_plot_end_change (self->plot);
  pp_choose_file_to_save (widget, _ ("Save View"), name, save_to);
}

static gboolean
pp_scope_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PP_SCOPE (widget)->plot));
}

static void
pp_scope_dispose (GObject *object)
{
  g_clear_pointer (&PP_SCOPE (object)->alarm, pp_alarm_free);
  G_OBJECT_CLASS (pp_scope_parent_class)->dispose (object);
}

static void
pp_scope_class_init (PpScopeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_scope_dispose;
  widget_class->grab_focus = pp_scope_grab_focus;
  g_type_ensure (PP_TYPE_LEGEND);
  g_type_ensure (PP_TYPE_PAUSE_BUTTON);
  g_type_ensure (PP_TYPE_PLOT);
  g_type_ensure (PP_TYPE_SPAN_BUTTON);
  g_type_ensure (PP_TYPE_WRAP_BOX);
  gtk_widget_class_set_css_name (widget_class, "scope");
  gtk_widget_class_set_template_from_resource (widget_class, "/org/pinpanel/Pinpanel/scope/pp-scope.ui");
  gtk_widget_class_bind_template_child (widget_class, PpScope, tools);
  gtk_widget_class_bind_template_child (widget_class, PpScope, plot);
  gtk_widget_class_bind_template_child (widget_class, PpScope, legend);
  gtk_widget_class_bind_template_child (widget_class, PpScope, statistics);
  gtk_widget_class_bind_template_child (widget_class, PpScope, axes);
  gtk_widget_class_bind_template_child (widget_class, PpScope, save);
  gtk_widget_class_bind_template_child (widget_class, PpScope, across_box);
  gtk_widget_class_bind_template_child (widget_class, PpScope, across_holder);
  gtk_widget_class_bind_template_child (widget_class, PpScope, readings_holder);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_drawn);
  gtk_widget_class_install_action (widget_class, "scope.save", "s", on_save);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "scope.save", "s", "png");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, 0, "plot.cursors", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_t, 0, "plot.trigger", NULL);
}

static void
pp_scope_init (PpScope *self)
{
  self->alarm = pp_alarm_new (refresh, self);
  self->due = PP_NEVER;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->axes, create_axes_form, self, NULL);
  gtk_menu_button_set_create_popup_func (self->save, create_save_menu, NULL, NULL);
  pp_set_accessible_label (GTK_WIDGET (self->axes), "%s",
                           gtk_widget_get_tooltip_text (GTK_WIDGET (self->axes)));
  pp_set_accessible_label (GTK_WIDGET (self->save), "%s",
                           gtk_widget_get_tooltip_text (GTK_WIDGET (self->save)));
  pp_plot_add_actions (self->plot, GTK_WIDGET (self));
}

GtkWidget *
pp_scope_new (PpBoard *board, PpConnection *connection)
{
  PpScope *self = g_object_new (PP_TYPE_SCOPE, NULL);
  g_autoptr (PpTraceSelection) selection = pp_trace_selection_new (board, connection, DEFAULT_LANES);

  pp_plot_set_selection (self->plot, selection);
  pp_legend_set_selection (self->legend, selection);
  return GTK_WIDGET (self);
}
