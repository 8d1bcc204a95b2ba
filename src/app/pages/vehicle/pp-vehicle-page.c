/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/controls/pp-channel-row.h"
#include "app/controls/pp-subject-view.h"
#include "app/kit/pp-list-binding.h"
#include "app/pages/pp-outputs.h"
#include "app/pages/pp-page.h"
#include "app/pages/vehicle/pp-input-card.h"
#include "app/pages/vehicle/pp-thruster.h"
#include "model/pp-live-list.h"

#define LAMPS 2 /* the first of the PWM outputs */
#define PLOTTED_INPUTS 4

G_DECLARE_FINAL_TYPE (PpVehiclePage, pp_vehicle_page, PP, VEHICLE_PAGE, PpPage)

struct _PpVehiclePage
{
  PpPage parent_instance;
  GtkWidget *centre_all;
  GtkWidget *thrusters;
  GtkWidget *locked;
  GtkWidget *lamps;
  GtkWidget *spares;
  PpSubjectView *period;
  GtkWidget *inputs;
  GtkWidget *variables_heading;
  PpSubjectView *get_variable;
  PpSubjectView *set_variable;
};

static const PpOutputs thrusters = { PP_GROUP_THRUSTER, PP_QUANTITY_THRUSTER };
static const PpOutputs duties = { PP_GROUP_OUTPUT, PP_QUANTITY_PWM };

G_DEFINE_FINAL_TYPE (PpVehiclePage, pp_vehicle_page, PP_TYPE_PAGE)

static gboolean
offered (PpBoard *board)
{
  return pp_outputs_get_first (&thrusters, board) != NULL;
}

static void
list_duties (PpBoard *board, GPtrArray *items, guint from, guint to)
{
  g_autoptr (GPtrArray) groups = pp_outputs_list (&duties, board);

  for (guint i = from; i < MIN (to, groups->len); i++)
    g_ptr_array_add (items, pp_group_find (groups->pdata[i], PP_QUANTITY_PWM));
}

static void
list_lamps (PpBoard *board, GPtrArray *items, gpointer data)
{
  list_duties (board, items, 0, LAMPS);
}

static void
list_spares (PpBoard *board, GPtrArray *items, gpointer data)
{
  list_duties (board, items, LAMPS, G_MAXUINT);
}

static void
list_inputs (PpBoard *board, GPtrArray *items, gpointer data)
{
  g_autoptr (GPtrArray) groups = pp_board_list_groups (board, PP_GROUP_INPUT);

  for (guint i = 0; i < groups->len; i++)
    if (pp_group_find (groups->pdata[i], PP_QUANTITY_ANALOG) != NULL)
      g_ptr_array_add (items, groups->pdata[i]);
}

static GtkWidget *
create_thruster (gpointer group, gpointer page)
{
  GtkWidget *thruster = pp_subject_view_new (PP_TYPE_THRUSTER, page, group);

  g_signal_connect_object (PP_VEHICLE_PAGE (page)->centre_all, "clicked", G_CALLBACK (pp_thruster_centre),
                           thruster, G_CONNECT_SWAPPED);
  return thruster;
}

/* The note is below the throttles, so that they stay where they are when it goes. */
static void
pp_vehicle_page_refresh (PpPage *page)
{
  g_autoptr (GPtrArray) groups = pp_outputs_list (&thrusters, pp_page_get_board (page));
  gboolean locked = FALSE;

  for (guint i = 0; i < groups->len; i++)
    {
      PpChannel *neutral = pp_find_output (groups->pdata[i], PP_QUANTITY_THRUSTER_NEUTRAL);

      locked |= neutral != NULL && isnan (pp_channel_get_raw (neutral));
    }
  gtk_widget_set_visible (PP_VEHICLE_PAGE (page)->locked, locked);
}

static void
pp_vehicle_page_update (PpPage *page)
{
  PpVehiclePage *self = PP_VEHICLE_PAGE (page);
  PpBoard *board = pp_page_get_board (page);
  PpAction *get = pp_board_find_action (board, "variable.get");
  PpAction *set = pp_board_find_action (board, "variable.set");
  g_autoptr (GPtrArray) inputs = g_ptr_array_new ();
  PpChannel *period = NULL;

  list_inputs (board, inputs, NULL);
  for (guint i = 0; i < inputs->len; i++)
    {
      PpChannel *raw = pp_group_find (inputs->pdata[i], PP_QUANTITY_ANALOG);

      if (period == NULL)
        period = pp_channel_get_period (raw);
      if (i < PLOTTED_INPUTS)
        pp_page_plot (page, raw);
      pp_page_stream (page, raw);
      pp_page_stream (page, pp_group_find (inputs->pdata[i], PP_QUANTITY_ANALOG_SMOOTH));
    }
  pp_subject_view_set_subject (self->period, period);
  pp_subject_view_set_subject (self->get_variable, get);
  pp_subject_view_set_subject (self->set_variable, set);
  gtk_widget_set_visible (self->variables_heading, get != NULL || set != NULL);
}

static void
pp_vehicle_page_constructed (GObject *object)
{
  PpVehiclePage *self = PP_VEHICLE_PAGE (object);
  PpBoard *board = pp_page_get_board (PP_PAGE (self));

  G_OBJECT_CLASS (pp_vehicle_page_parent_class)->constructed (object);
  pp_bind (self->centre_all, pp_page_get_connection (PP_PAGE (self)), NULL, PP_BIND_DRIVES | PP_BIND_TEXT,
           NULL, NULL);
  pp_bind_list (self->thrusters, pp_outputs_new_list (&thrusters, board), create_thruster, self);
  pp_bind_list (self->lamps, pp_live_list_new (board, list_lamps, NULL), pp_channel_row_create_stacked, self);
  pp_bind_list (self->spares, pp_live_list_new (board, list_spares, NULL), pp_channel_row_create_stacked,
                self);
  pp_bind_views (self->inputs, pp_live_list_new (board, list_inputs, NULL), PP_TYPE_INPUT_CARD, self);
}

static void
pp_vehicle_page_class_init (PpVehiclePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_vehicle_page_constructed;
  PP_PAGE_CLASS (klass)->update = pp_vehicle_page_update;
  PP_PAGE_CLASS (klass)->refresh = pp_vehicle_page_refresh;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/pinpanel/Pinpanel/pages/vehicle/pp-vehicle-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, centre_all);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, thrusters);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, locked);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, lamps);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, spares);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, period);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, inputs);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, variables_heading);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, get_variable);
  gtk_widget_class_bind_template_child (widget_class, PpVehiclePage, set_variable);
}

static void
pp_vehicle_page_init (PpVehiclePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

const PpPageInfo pp_vehicle_page_info = {
  .name = "vehicle",
  .title = N_ ("Vehicle"),
  .icon = "pp-vehicle-symbolic",
  .order = 16,
  .offered = offered,
  .get_type = pp_vehicle_page_get_type,
};
