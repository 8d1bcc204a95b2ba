/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-binding.h"

#include "app/kit/pp-redraw-budget.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define FRAME_INTERVAL PP_MS (16)
#define TEXT_INTERVAL PP_MS (100)
#define SENSITIVITY_FLAGS (PP_BIND_WRITES | PP_BIND_DRIVES | PP_BIND_ONLINE)

/* The mapped bindings of one connection that share a pace. It sleeps until the board is updated. */
typedef struct
{
  GPtrArray *bindings;
  GSource *alarm;
  PpTime interval;
  PpTime next_time;
  gboolean armed;
} Pacer;

struct _PpBinding
{
  GtkWidget *widget;
  PpConnection *connection;
  PpChannel *channel;
  PpBindFlags flags;
  PpBindFunc func;
  gpointer data;
  Pacer *pacer;
  guint64 serial;
  gboolean explains; /* the tooltip is ours, and tells of a problem */
};

static GPtrArray *
get_bindings (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), "pp-bindings");
}

static gboolean
allows (const PpBinding *binding)
{
  if (binding->connection == NULL)
    return !(binding->flags & SENSITIVITY_FLAGS);
  if ((binding->flags & PP_BIND_WRITES) && binding->channel != NULL)
    return pp_connection_can_write (binding->connection, binding->channel);
  if (binding->flags & (PP_BIND_WRITES | PP_BIND_DRIVES))
    return pp_connection_can_drive (binding->connection);
  return !(binding->flags & PP_BIND_ONLINE)
         || pp_connection_get_state (binding->connection) == PP_CONNECTION_READY;
}

static void
show_state (PpBinding *binding)
{
  const char *problem = pp_channel_get_problem (binding->channel);

  pp_set_stale (binding->widget, pp_channel_is_stale (binding->channel));
  pp_set_css_class (binding->widget, "unknown", isnan (pp_channel_get_value (binding->channel)));
  if ((problem != NULL || binding->explains)
      && g_strcmp0 (problem, gtk_widget_get_tooltip_text (binding->widget)) != 0)
    gtk_widget_set_tooltip_text (binding->widget, problem);
  binding->explains = problem != NULL;
}

static void
update (PpBinding *binding)
{
  GPtrArray *all = get_bindings (binding->widget);
  const PpBinding *first_with_channel = NULL;
  gboolean sensitive = TRUE;

  for (guint i = 0; i < all->len; i++)
    {
      const PpBinding *other = all->pdata[i];

      sensitive = sensitive && allows (other);
      if (first_with_channel == NULL && other->channel != NULL)
        first_with_channel = other;
    }
  if (binding->flags & SENSITIVITY_FLAGS)
    gtk_widget_set_sensitive (binding->widget, sensitive);
  if (binding->channel != NULL)
    binding->serial = pp_channel_get_serial (binding->channel);
  if (binding == first_with_channel)
    show_state (binding);
  if (binding->func != NULL && binding->connection != NULL)
    binding->func (binding->widget, binding->channel, binding->data);
}

/* An update may map, unmap or destroy widgets, so each step looks at the list as it then is. */
static void
update_pacer (Pacer *pacer, gboolean all)
{
  for (guint i = pacer->bindings->len; i-- > 0;)
    {
      PpBinding *binding = i < pacer->bindings->len ? pacer->bindings->pdata[i] : NULL;

      if (binding != NULL
          && (all || binding->channel == NULL || binding->serial != pp_channel_get_serial (binding->channel)))
        update (binding);
    }
}

static gboolean
on_alarm (gpointer data)
{
  Pacer *pacer = data;
  PpTime now = pp_time_now ();

  if (now < pp_redraw_budget_get_rest_end ())
    {
      pp_alarm_set (pacer->alarm, pp_redraw_budget_get_rest_end ());
      return G_SOURCE_CONTINUE;
    }
  /* On a common grid, text and drawings change in the same frame rather than in two. */
  pacer->next_time = now - now % pacer->interval + pacer->interval;
  pacer->armed = FALSE;
  update_pacer (pacer, FALSE);
  return G_SOURCE_CONTINUE;
}

static void
on_board_updated (Pacer *pacer)
{
  if (pacer->armed || pacer->bindings->len == 0)
    return;
  pacer->armed = TRUE;
  pp_alarm_set (pacer->alarm, MAX (pacer->next_time, pp_time_now ()));
}

static void
on_state_changed (Pacer *pacer)
{
  update_pacer (pacer, TRUE);
}

static void
pacer_free (gpointer data)
{
  Pacer *pacer = data;

  pp_alarm_free (pacer->alarm);
  g_ptr_array_unref (pacer->bindings);
  g_free (pacer);
}

static Pacer *
get_pacer (PpConnection *connection, gboolean text)
{
  const char *key = text ? "pp-text-pacer" : "pp-frame-pacer";
  Pacer *pacer = g_object_get_data (G_OBJECT (connection), key);
  GClosure *closure;

  if (pacer != NULL)
    return pacer;

  pacer = g_new0 (Pacer, 1);
  pacer->bindings = g_ptr_array_new ();
  pacer->alarm = pp_alarm_new (on_alarm, pacer);
  pacer->interval = text ? TEXT_INTERVAL : FRAME_INTERVAL;
  g_object_set_data_full (G_OBJECT (connection), key, pacer, pacer_free);
  g_signal_connect_swapped (connection, "state-changed", G_CALLBACK (on_state_changed), pacer);

  /* The board may outlive its connection. */
  closure = g_cclosure_new_swap (G_CALLBACK (on_board_updated), pacer, NULL);
  g_object_watch_closure (G_OBJECT (connection), closure);
  g_signal_connect_closure (pp_connection_get_board (connection), "updated", closure, FALSE);
  return pacer;
}

static void
on_map (PpBinding *binding)
{
  pp_redraw_budget_watch (binding->widget);
  if (binding->pacer != NULL)
    g_ptr_array_add (binding->pacer->bindings, binding);
  update (binding);
}

static void
on_unmap (PpBinding *binding)
{
  if (binding->pacer != NULL)
    g_ptr_array_remove (binding->pacer->bindings, binding);
}

static void
binding_free (gpointer data)
{
  PpBinding *binding = data;

  on_unmap (binding);
  g_clear_object (&binding->channel);
  g_clear_object (&binding->connection);
  g_free (binding);
}

PpBinding *
pp_bind (GtkWidget *widget, PpConnection *connection, PpChannel *channel, PpBindFlags flags, PpBindFunc func,
         gpointer data)
{
  PpBinding *binding;

  g_return_val_if_fail (GTK_IS_WIDGET (widget), NULL);

  binding = g_new (PpBinding, 1);
  *binding = (PpBinding){ .widget = widget, .flags = flags, .func = func, .data = data };
  if (get_bindings (widget) == NULL)
    g_object_set_data_full (G_OBJECT (widget), "pp-bindings", g_ptr_array_new_with_free_func (binding_free),
                            (GDestroyNotify) g_ptr_array_unref);
  g_ptr_array_add (get_bindings (widget), binding);
  g_signal_connect_swapped (widget, "map", G_CALLBACK (on_map), binding);
  g_signal_connect_swapped (widget, "unmap", G_CALLBACK (on_unmap), binding);
  pp_binding_set (binding, connection, channel);
  return binding;
}

void
pp_binding_set (PpBinding *binding, PpConnection *connection, PpChannel *channel)
{
  on_unmap (binding);
  g_set_object (&binding->connection, connection);
  g_set_object (&binding->channel, channel);
  binding->pacer = connection != NULL ? get_pacer (connection, (binding->flags & PP_BIND_TEXT) != 0) : NULL;
  if (gtk_widget_get_mapped (binding->widget))
    on_map (binding);
  else
    update (binding);
}

void
pp_binding_set_channel (PpBinding *binding, PpConnection *connection, PpChannel *channel)
{
  pp_binding_set (binding, channel != NULL ? connection : NULL, channel);
}

void
pp_binding_set_flags (PpBinding *binding, PpBindFlags flags)
{
  binding->flags = flags;
}

PpConnection *
pp_bound_connection (GtkWidget *widget)
{
  return ((PpBinding *) get_bindings (widget)->pdata[0])->connection;
}

PpChannel *
pp_bound_channel (GtkWidget *widget)
{
  return ((PpBinding *) get_bindings (widget)->pdata[0])->channel;
}

void
pp_bind_refresh (GtkWidget *widget)
{
  GPtrArray *all = get_bindings (widget);

  for (guint i = 0; all != NULL && i < all->len; i++)
    update (all->pdata[i]);
}
