/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/pp-page.h"

#include <glib/gi18n.h>

#include "app/controls/pp-action-button.h"
#include "app/controls/pp-action-card.h"
#include "app/controls/pp-action-form.h"
#include "app/controls/pp-auto-control.h"
#include "app/controls/pp-binding.h"
#include "app/controls/pp-card.h"
#include "app/controls/pp-channel-row.h"
#include "app/controls/pp-choice.h"
#include "app/controls/pp-customize-button.h"
#include "app/controls/pp-field.h"
#include "app/controls/pp-lamp.h"
#include "app/controls/pp-meter.h"
#include "app/controls/pp-readout.h"
#include "app/controls/pp-slider.h"
#include "app/controls/pp-switch.h"
#include "app/controls/pp-tile.h"
#include "app/kit/pp-callout.h"
#include "app/kit/pp-card-grid.h"
#include "app/kit/pp-scale.h"
#include "app/kit/pp-widgets.h"

#define MAX_TRACES 6

typedef struct
{
  const PpPageInfo *info;
  PpSlot *slot;
  PpConnection *connection; /* the one that the slot had when the page was made */
  GtkWidget *notices;
  GtkWidget *holder;
  GPtrArray *plotted;
  GHashTable *streamed;
  gboolean outdated;
} PpPagePrivate;

enum
{
  PROP_INFO = 1,
  PROP_SLOT,
  PROP_CONNECTION,
  PROP_CONTENT
};

static guint plot_changed_signal;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (PpPage, pp_page, GTK_TYPE_WIDGET)

static PpPagePrivate *
get_private (PpPage *self)
{
  return pp_page_get_instance_private (self);
}

static void
release (PpPage *self)
{
  if (PP_PAGE_GET_CLASS (self)->release != NULL)
    PP_PAGE_GET_CLASS (self)->release (self);
}

static void
refresh (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  if (gtk_widget_get_mapped (widget) && PP_PAGE_GET_CLASS (widget)->refresh != NULL)
    PP_PAGE_GET_CLASS (widget)->refresh (PP_PAGE (widget));
}

static void
show_notices (PpPage *self)
{
  PpPagePrivate *priv = get_private (self);
  GPtrArray *notices = pp_board_get_notices (pp_page_get_board (self));

  pp_remove_children (priv->notices);
  for (guint i = 0; i < notices->len; i++)
    {
      const PpNotice *notice = notices->pdata[i];

      if (g_str_equal (priv->info->name, "overview") || g_strcmp0 (notice->page, priv->info->name) == 0)
        gtk_box_append (GTK_BOX (priv->notices),
                        pp_callout_new (notice->text, notice->level == PP_NOTICE_WARNING));
    }
  gtk_widget_set_visible (priv->notices, gtk_widget_get_first_child (priv->notices) != NULL);
}

static void
update (PpPage *self)
{
  PpPagePrivate *priv = get_private (self);
  g_autofree char *plotted_before = g_strjoinv ("\n", (char **) pp_page_get_plotted (self));
  g_autofree char *plotted = NULL;

  priv->outdated = FALSE;
  if (PP_PAGE_GET_CLASS (self)->update != NULL)
    {
      g_ptr_array_set_size (priv->plotted, 0);
      PP_PAGE_GET_CLASS (self)->update (self);
    }
  refresh (GTK_WIDGET (self), NULL, NULL);
  plotted = g_strjoinv ("\n", (char **) pp_page_get_plotted (self));
  if (!g_str_equal (plotted, plotted_before))
    g_signal_emit (self, plot_changed_signal, 0);
}

static void
on_layout_changed (PpPage *self)
{
  get_private (self)->outdated = TRUE;
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    update (self);
}

static void
on_state_changed (PpPage *self)
{
  if (pp_connection_get_state (pp_page_get_connection (self)) != PP_CONNECTION_READY)
    release (self);
}

static void
on_active_changed (PpPage *self, GParamSpec *pspec, GtkWindow *window)
{
  if (!gtk_window_is_active (window))
    release (self);
}

static void
pp_page_map (GtkWidget *widget)
{
  if (get_private (PP_PAGE (widget))->outdated)
    update (PP_PAGE (widget));
  GTK_WIDGET_CLASS (pp_page_parent_class)->map (widget);
  g_signal_connect_swapped (gtk_widget_get_root (widget), "notify::is-active", G_CALLBACK (on_active_changed),
                            widget);
}

static void
pp_page_unmap (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_func (gtk_widget_get_root (widget), on_active_changed, widget);
  release (PP_PAGE (widget));
  GTK_WIDGET_CLASS (pp_page_parent_class)->unmap (widget);
}

static void
pp_page_constructed (GObject *object)
{
  PpPage *self = PP_PAGE (object);
  PpPagePrivate *priv = get_private (self);
  GtkWidget *top = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  G_OBJECT_CLASS (pp_page_parent_class)->constructed (object);
  gtk_box_append (GTK_BOX (top), priv->notices);
  gtk_box_append (GTK_BOX (top), priv->holder);
  if (!(priv->info->flags & PP_PAGE_FILLS))
    {
      GtkWidget *viewport = g_object_new (GTK_TYPE_VIEWPORT, "child", top, "scroll-to-focus", TRUE,
                                          "vscroll-policy", GTK_SCROLL_NATURAL, NULL);

      gtk_widget_add_css_class (top, "page-content");
      top = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy", GTK_POLICY_NEVER,
                          NULL);
    }
  gtk_widget_set_parent (top, GTK_WIDGET (self));
  pp_set_accessible_label (GTK_WIDGET (self), "%s", _ (priv->info->title));

  g_signal_connect_object (pp_page_get_board (self), "layout-changed", G_CALLBACK (on_layout_changed), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (pp_page_get_board (self), "facts-changed", G_CALLBACK (show_notices), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (priv->connection, "stopped", G_CALLBACK (release), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (priv->connection, "state-changed", G_CALLBACK (on_state_changed), self,
                           G_CONNECT_SWAPPED);
  if (PP_PAGE_GET_CLASS (self)->refresh != NULL)
    pp_bind (GTK_WIDGET (self), priv->connection, NULL, 0, refresh, NULL);
  show_notices (self);
}

static void
pp_page_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_object (value, pp_page_get_connection (PP_PAGE (object)));
}

static void
pp_page_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpPage *self = PP_PAGE (object);

  if (id == PROP_INFO)
    get_private (self)->info = g_value_get_pointer (value);
  else if (id == PROP_SLOT)
    {
      get_private (self)->slot = g_value_dup_object (value);
      get_private (self)->connection = g_object_ref (pp_slot_get_connection (get_private (self)->slot));
      g_object_notify (object, "connection");
    }
  else
    pp_page_set_content (self, g_value_get_object (value));
}

static void
pp_page_dispose (GObject *object)
{
  pp_remove_children (GTK_WIDGET (object));
  G_OBJECT_CLASS (pp_page_parent_class)->dispose (object);
}

static void
pp_page_finalize (GObject *object)
{
  PpPagePrivate *priv = get_private (PP_PAGE (object));

  g_ptr_array_unref (priv->plotted);
  g_hash_table_unref (priv->streamed);
  g_clear_object (&priv->connection);
  g_clear_object (&priv->slot);
  G_OBJECT_CLASS (pp_page_parent_class)->finalize (object);
}

static void
pp_page_class_init (PpPageClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GParamFlags once = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;

  object_class->constructed = pp_page_constructed;
  object_class->get_property = pp_page_get_property;
  object_class->set_property = pp_page_set_property;
  object_class->dispose = pp_page_dispose;
  object_class->finalize = pp_page_finalize;
  widget_class->map = pp_page_map;
  widget_class->unmap = pp_page_unmap;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_css_name (widget_class, "page");
  g_object_class_install_property (object_class, PROP_INFO, g_param_spec_pointer ("info", NULL, NULL, once));
  g_object_class_install_property (object_class, PROP_SLOT,
                                   g_param_spec_object ("slot", NULL, NULL, PP_TYPE_SLOT, once));
  g_object_class_install_property (object_class, PROP_CONNECTION,
                                   g_param_spec_object ("connection", NULL, NULL, PP_TYPE_CONNECTION,
                                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (object_class, PROP_CONTENT,
                                   g_param_spec_object ("content", NULL, NULL, GTK_TYPE_WIDGET,
                                                        G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  plot_changed_signal =
      g_signal_new ("plot-changed", PP_TYPE_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  /* For the templates of the pages. */
  g_type_ensure (PP_TYPE_ACTION_BUTTON);
  g_type_ensure (PP_TYPE_ACTION_CARD);
  g_type_ensure (PP_TYPE_ACTION_FORM);
  g_type_ensure (PP_TYPE_AUTO_CONTROL);
  g_type_ensure (PP_TYPE_CALLOUT);
  g_type_ensure (PP_TYPE_CARD);
  g_type_ensure (PP_TYPE_CARD_GRID);
  g_type_ensure (PP_TYPE_CHANNEL_ROW);
  g_type_ensure (PP_TYPE_CHOICE);
  g_type_ensure (PP_TYPE_CUSTOMIZE_BUTTON);
  g_type_ensure (PP_TYPE_FIELD);
  g_type_ensure (PP_TYPE_LAMP);
  g_type_ensure (PP_TYPE_METER);
  g_type_ensure (PP_TYPE_READOUT);
  g_type_ensure (PP_TYPE_SCALE);
  g_type_ensure (PP_TYPE_SLIDER);
  g_type_ensure (PP_TYPE_SWITCH);
  g_type_ensure (PP_TYPE_TILE);
}

static void
pp_page_init (PpPage *self)
{
  PpPagePrivate *priv = get_private (self);

  priv->notices = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  gtk_widget_add_css_class (priv->notices, "notices");
  priv->holder = g_object_new (ADW_TYPE_BIN, "vexpand", TRUE, NULL);
  priv->plotted = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  priv->streamed = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);
  priv->outdated = TRUE;
}

PpPage *
pp_page_new (const PpPageInfo *info, PpSlot *slot)
{
  return g_object_new (info->get_type (), "info", info, "slot", slot, NULL);
}

const PpPageInfo *
pp_page_get_info (PpPage *self)
{
  return get_private (self)->info;
}

PpSlot *
pp_page_get_slot (PpPage *self)
{
  return get_private (self)->slot;
}

PpConnection *
pp_page_get_connection (PpPage *self)
{
  return get_private (self)->connection;
}

PpBoard *
pp_page_get_board (PpPage *self)
{
  return pp_connection_get_board (get_private (self)->connection);
}

void
pp_page_set_content (PpPage *self, GtkWidget *content)
{
  adw_bin_set_child (ADW_BIN (get_private (self)->holder), content);
}

int
pp_page_get_full_height (PpPage *self, int width)
{
  GtkWidget *all = gtk_widget_get_parent (get_private (self)->holder);
  int least_width, height;

  if (get_private (self)->info->flags & PP_PAGE_FILLS)
    return G_MAXINT;
  gtk_widget_measure (all, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
  gtk_widget_measure (all, GTK_ORIENTATION_VERTICAL, MAX (width, least_width), NULL, &height, NULL, NULL);
  return height;
}

void
pp_page_plot (PpPage *self, PpChannel *channel)
{
  if (channel != NULL)
    g_ptr_array_add (get_private (self)->plotted, g_strdup (pp_channel_get_name (channel)));
}

void
pp_page_plot_if_room (PpPage *self, PpChannel *channel)
{
  if (get_private (self)->plotted->len < MAX_TRACES)
    pp_page_plot (self, channel);
}

static gboolean
is_removed (gpointer channel, gpointer value, gpointer data)
{
  return !pp_channel_is_on_board (channel);
}

void
pp_page_stream (PpPage *self, PpChannel *input)
{
  PpPagePrivate *priv = get_private (self);

  if (input == NULL || g_hash_table_contains (priv->streamed, input))
    return;
  g_hash_table_foreach_remove (priv->streamed, is_removed, NULL);
  g_hash_table_add (priv->streamed, g_object_ref (input));
  pp_connection_stream (priv->connection, input);
}

void
pp_page_replot (PpPage *self, GPtrArray *channels)
{
  GPtrArray *plotted = get_private (self)->plotted;
  gboolean same = channels->len == plotted->len;

  for (guint i = 0; same && i < channels->len; i++)
    same = g_str_equal (pp_channel_get_name (channels->pdata[i]), plotted->pdata[i]);
  if (same)
    return;
  g_ptr_array_set_size (plotted, 0);
  for (guint i = 0; i < channels->len; i++)
    pp_page_plot (self, channels->pdata[i]);
  g_signal_emit (self, plot_changed_signal, 0);
}

const char *const *
pp_page_get_plotted (PpPage *self)
{
  static const char *const none[] = { NULL };

  return get_private (self)->plotted->len > 0 ? (const char *const *) get_private (self)->plotted->pdata
                                              : none;
}
