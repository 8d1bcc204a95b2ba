/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/instruments/pp-drawn-range.h"

#include <glib/gi18n.h>

#include "app/kit/pp-widgets.h"

typedef struct
{
  gboolean listening; /* a new value is neither the first nor one that the widget announces */
  gboolean known;
} PpDrawnRangePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (PpDrawnRange, pp_drawn_range, GTK_TYPE_RANGE)

static void
pp_drawn_range_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                        int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = 0;
}

static void
pp_drawn_range_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  /* The hidden trough takes no space. */
}

static void
pp_drawn_range_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  g_auto (PpDrawing) drawing = { 0 };

  pp_drawing_begin (&drawing, widget, snapshot);
  PP_DRAWN_RANGE_GET_CLASS (widget)->draw (widget, &drawing);
}

static void
pp_drawn_range_value_changed (GtkRange *range)
{
  PpDrawnRangePrivate *priv = pp_drawn_range_get_instance_private (PP_DRAWN_RANGE (range));
  PpDrawnRangeClass *klass = PP_DRAWN_RANGE_GET_CLASS (range);

  if (priv->listening && klass->requested != NULL)
    klass->requested (GTK_WIDGET (range), gtk_range_get_value (range));
}

static gboolean
on_key (GtkWidget *widget, guint key, guint code, GdkModifierType modifiers)
{
  PpDrawnRangeClass *klass = PP_DRAWN_RANGE_GET_CLASS (widget);

  if (key >= GDK_KEY_KP_Home && key <= GDK_KEY_KP_End)
    key = key - GDK_KEY_KP_Home + GDK_KEY_Home;
  return klass->key != NULL && !(modifiers & GDK_ALT_MASK) && klass->key (widget, key, modifiers);
}

static void
pp_drawn_range_constructed (GObject *object)
{
  PpDrawnRangeClass *klass = PP_DRAWN_RANGE_GET_CLASS (object);

  G_OBJECT_CLASS (pp_drawn_range_parent_class)->constructed (object);
  pp_drawn_range_set_range (PP_DRAWN_RANGE (object), 0, klass->max, klass->step);
}

static void
pp_drawn_range_class_init (PpDrawnRangeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = pp_drawn_range_constructed;
  widget_class->measure = pp_drawn_range_measure;
  widget_class->size_allocate = pp_drawn_range_size_allocate;
  widget_class->snapshot = pp_drawn_range_snapshot;
  GTK_RANGE_CLASS (klass)->value_changed = pp_drawn_range_value_changed;
}

static void
pp_drawn_range_init (PpDrawnRange *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *keys = gtk_event_controller_key_new ();

  pp_range_strip (GTK_RANGE (self));
  pp_set_description (widget, _ ("Unknown"));
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (widget, keys);
}

void
pp_drawn_range_set_range (PpDrawnRange *self, double min, double max, double step)
{
  PpDrawnRangePrivate *priv = pp_drawn_range_get_instance_private (self);

  priv->listening = FALSE;
  gtk_adjustment_configure (gtk_range_get_adjustment (GTK_RANGE (self)),
                            priv->known ? gtk_range_get_value (GTK_RANGE (self)) : min, min, max, step,
                            10 * step, 0);
  priv->listening = TRUE;
}

void
pp_drawn_range_announce (PpDrawnRange *self, double value)
{
  PpDrawnRangePrivate *priv = pp_drawn_range_get_instance_private (self);

  if (priv->known != !isnan (value))
    pp_set_description (GTK_WIDGET (self), priv->known ? _ ("Unknown") : "");
  priv->known = !isnan (value);
  priv->listening = FALSE;
  gtk_range_set_value (GTK_RANGE (self), priv->known ? value : -G_MAXDOUBLE);
  priv->listening = TRUE;
}
