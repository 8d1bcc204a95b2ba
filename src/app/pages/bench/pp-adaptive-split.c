/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-adaptive-split.h"

#include "app/kit/pp-widgets.h"

#define GAP 12
#define PANES_HEIGHT 420
#define MIN_FIRST_WIDTH 240

struct _PpAdaptiveSplit
{
  GtkWidget parent_instance;
  GtkWidget *first;
  GtkWidget *second;
  gboolean even;
};

enum
{
  PROP_FIRST = 1,
  PROP_SECOND,
  PROP_EVEN
};

G_DEFINE_FINAL_TYPE (PpAdaptiveSplit, pp_adaptive_split, GTK_TYPE_WIDGET)

static int
get_minimum (GtkWidget *child, GtkOrientation orientation, int for_size)
{
  int minimum;

  gtk_widget_measure (child, orientation, for_size, &minimum, NULL, NULL, NULL);
  return minimum;
}

/* The width of the second child beside the first, or 0 when it goes below. */
static int
split (GtkWidget *widget, int width)
{
  int first =
      MAX (get_minimum (PP_ADAPTIVE_SPLIT (widget)->first, GTK_ORIENTATION_HORIZONTAL, -1), MIN_FIRST_WIDTH);
  int minimum, second;

  gtk_widget_measure (PP_ADAPTIVE_SPLIT (widget)->second, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, &second,
                      NULL, NULL);
  if (PP_ADAPTIVE_SPLIT (widget)->even)
    second = MAX (MAX (minimum, MIN_FIRST_WIDTH), MIN ((width - GAP) / 2, width - GAP - first));
  return first + GAP + second <= width ? second : 0;
}

static GtkSizeRequestMode
pp_adaptive_split_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
pp_adaptive_split_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                           int *natural, int *minimum_baseline, int *natural_baseline)
{
  GtkWidget *first = PP_ADAPTIVE_SPLIT (widget)->first;
  GtkWidget *second = PP_ADAPTIVE_SPLIT (widget)->second;
  int beside = orientation == GTK_ORIENTATION_VERTICAL && for_size >= 0 ? split (widget, for_size) : 0;

  if (orientation == GTK_ORIENTATION_HORIZONTAL || for_size < 0)
    *minimum = MAX (get_minimum (first, orientation, -1), get_minimum (second, orientation, -1));
  else if (beside > 0)
    *minimum = MAX (get_minimum (first, orientation, for_size - GAP - beside),
                    get_minimum (second, orientation, beside));
  else
    *minimum = get_minimum (first, orientation, for_size) + GAP + get_minimum (second, orientation, for_size);
  *natural =
      MAX (*minimum,
           PP_ADAPTIVE_SPLIT (widget)->even && orientation == GTK_ORIENTATION_VERTICAL ? PANES_HEIGHT : 0);
}

static void
pp_adaptive_split_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GtkWidget *first = PP_ADAPTIVE_SPLIT (widget)->first;
  GtkWidget *second = PP_ADAPTIVE_SPLIT (widget)->second;
  int beside = split (widget, width);
  GtkAllocation a = { 0, 0, width - GAP - beside, height };
  GtkAllocation b = { width - beside, 0, beside, height };

  if (beside == 0)
    {
      int top = get_minimum (first, GTK_ORIENTATION_VERTICAL, width);
      int bottom = get_minimum (second, GTK_ORIENTATION_VERTICAL, width);

      top += MAX (0, height - top - GAP - bottom) / 2;
      a = (GtkAllocation){ 0, 0, width, top };
      b = (GtkAllocation){ 0, top + GAP, width, MAX (bottom, height - top - GAP) };
    }
  gtk_widget_size_allocate (first, &a, -1);
  gtk_widget_size_allocate (second, &b, -1);
}

static void
pp_adaptive_split_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpAdaptiveSplit *self = PP_ADAPTIVE_SPLIT (object);

  if (id == PROP_EVEN)
    self->even = g_value_get_boolean (value);
  else
    {
      *(id == PROP_FIRST ? &self->first : &self->second) = g_value_get_object (value);
      gtk_widget_set_parent (g_value_get_object (value), GTK_WIDGET (self));
    }
}

static void
pp_adaptive_split_dispose (GObject *object)
{
  pp_remove_children (GTK_WIDGET (object));
  G_OBJECT_CLASS (pp_adaptive_split_parent_class)->dispose (object);
}

static void
pp_adaptive_split_class_init (PpAdaptiveSplitClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = pp_adaptive_split_set_property;
  G_OBJECT_CLASS (klass)->dispose = pp_adaptive_split_dispose;
  widget_class->get_request_mode = pp_adaptive_split_get_request_mode;
  widget_class->measure = pp_adaptive_split_measure;
  widget_class->size_allocate = pp_adaptive_split_size_allocate;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_FIRST,
      g_param_spec_object ("first", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_SECOND,
      g_param_spec_object ("second", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), PROP_EVEN,
      g_param_spec_boolean ("even", NULL, NULL, FALSE, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
pp_adaptive_split_init (PpAdaptiveSplit *self)
{
}
