/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/controls/pp-subject-view.h"

#include "app/kit/pp-list-binding.h"
#include "app/kit/pp-widgets.h"

typedef struct
{
  PpConnection *connection;
  GObject *subject;
  gulong changed_id;
  gulong layout_id;
} PpSubjectViewPrivate;

typedef struct
{
  GType type;
  gpointer owner;
} Factory;

enum
{
  PROP_CONNECTION = PP_SUBJECT_VIEW_PROP_SUBJECT + 1
};

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (PpSubjectView, pp_subject_view, GTK_TYPE_WIDGET)

static PpSubjectViewPrivate *
get_private (PpSubjectView *self)
{
  return pp_subject_view_get_instance_private (self);
}

static void
arrange (PpSubjectView *self)
{
  PpSubjectViewPrivate *priv = get_private (self);

  if (PP_SUBJECT_VIEW_GET_CLASS (self)->arrange != NULL && priv->connection != NULL && priv->subject != NULL)
    PP_SUBJECT_VIEW_GET_CLASS (self)->arrange (self, priv->subject,
                                               pp_connection_get_board (priv->connection));
}

static void
changed (PpSubjectView *self)
{
  if (PP_SUBJECT_VIEW_GET_CLASS (self)->changed != NULL)
    PP_SUBJECT_VIEW_GET_CLASS (self)->changed (self);
  arrange (self);
}

static gboolean
set_connection (PpSubjectView *self, PpConnection *connection)
{
  PpSubjectViewPrivate *priv = get_private (self);

  if (connection == priv->connection)
    return FALSE;
  if (priv->layout_id != 0)
    g_clear_signal_handler (&priv->layout_id, pp_connection_get_board (priv->connection));
  g_set_object (&priv->connection, connection);
  if (connection != NULL && PP_SUBJECT_VIEW_GET_CLASS (self)->arrange != NULL)
    priv->layout_id = g_signal_connect_swapped (pp_connection_get_board (connection), "layout-changed",
                                                G_CALLBACK (arrange), self);
  return TRUE;
}

static void
pp_subject_view_compute_expand (GtkWidget *widget, gboolean *hexpand, gboolean *vexpand)
{
  *hexpand = *vexpand = FALSE;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      *hexpand |= gtk_widget_compute_expand (child, GTK_ORIENTATION_HORIZONTAL);
      *vexpand |= gtk_widget_compute_expand (child, GTK_ORIENTATION_VERTICAL);
    }
}

static void
pp_subject_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  PpSubjectViewPrivate *priv = get_private (PP_SUBJECT_VIEW (object));

  g_value_set_object (value, id == PROP_CONNECTION ? G_OBJECT (priv->connection) : priv->subject);
}

static void
pp_subject_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpSubjectView *self = PP_SUBJECT_VIEW (object);

  if (id == PP_SUBJECT_VIEW_PROP_SUBJECT)
    pp_subject_view_set_subject (self, g_value_get_object (value));
  else if (set_connection (self, g_value_get_object (value)))
    changed (self);
}

static void
pp_subject_view_dispose (GObject *object)
{
  PpSubjectViewPrivate *priv = get_private (PP_SUBJECT_VIEW (object));

  g_clear_signal_handler (&priv->changed_id, priv->subject);
  pp_remove_children (GTK_WIDGET (object));
  g_clear_object (&priv->subject);
  set_connection (PP_SUBJECT_VIEW (object), NULL);
  G_OBJECT_CLASS (pp_subject_view_parent_class)->dispose (object);
}

static void
pp_subject_view_class_init (PpSubjectViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = pp_subject_view_get_property;
  object_class->set_property = pp_subject_view_set_property;
  object_class->dispose = pp_subject_view_dispose;
  widget_class->compute_expand = pp_subject_view_compute_expand;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BOX_LAYOUT);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  g_object_class_install_property (object_class, PROP_CONNECTION,
                                   g_param_spec_object ("connection", NULL, NULL, PP_TYPE_CONNECTION,
                                                        G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
}

static void
pp_subject_view_init (PpSubjectView *self)
{
}

void
pp_subject_view_class_install_subject (PpSubjectViewClass *klass, const char *name, GType type)
{
  G_OBJECT_CLASS (klass)->get_property = pp_subject_view_get_property;
  G_OBJECT_CLASS (klass)->set_property = pp_subject_view_set_property;
  klass->subject_pspec = g_param_spec_object (
      name, NULL, NULL, type, G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (G_OBJECT_CLASS (klass), PP_SUBJECT_VIEW_PROP_SUBJECT,
                                   klass->subject_pspec);
}

PpConnection *
pp_subject_view_get_connection (PpSubjectView *self)
{
  return get_private (self)->connection;
}

gpointer
pp_subject_view_get_subject (PpSubjectView *self)
{
  return get_private (self)->subject;
}

void
pp_subject_view_set_subject (PpSubjectView *self, gpointer subject)
{
  PpSubjectViewPrivate *priv = get_private (self);

  if (subject == NULL)
    gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  if (subject == priv->subject)
    return;
  g_clear_signal_handler (&priv->changed_id, priv->subject);
  g_set_object (&priv->subject, subject);
  if (subject != NULL && g_signal_lookup ("changed", G_OBJECT_TYPE (subject)) != 0)
    priv->changed_id = g_signal_connect_swapped (subject, "changed", G_CALLBACK (changed), self);
  gtk_widget_set_visible (GTK_WIDGET (self), subject != NULL);
  changed (self);
  g_object_notify_by_pspec (G_OBJECT (self), PP_SUBJECT_VIEW_GET_CLASS (self)->subject_pspec);
}

GtkWidget *
pp_subject_view_new (GType type, gpointer owner, gpointer subject)
{
  PpSubjectView *self = g_object_new (type, NULL);

  g_object_bind_property (owner, "connection", self, "connection", G_BINDING_SYNC_CREATE);
  pp_subject_view_set_subject (self, subject);
  return GTK_WIDGET (self);
}

static GtkWidget *
create_view (gpointer subject, gpointer data)
{
  const Factory *factory = data;

  return pp_subject_view_new (factory->type, factory->owner, subject);
}

void
pp_bind_views (GtkWidget *parent, GListModel *model, GType type, gpointer owner)
{
  Factory *factory = g_memdup2 (&(Factory){ type, owner }, sizeof *factory);

  pp_bind_list (parent, model, create_view, factory);
  g_signal_connect_swapped (parent, "destroy", G_CALLBACK (g_free), factory);
}
