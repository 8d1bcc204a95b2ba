/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/bench/pp-adaptive-split.h"

#include "app/kit/pp-widgets.h"

#define GAP 12
#define PANES_HEIGHT 420
#define LEAST_FIRST_WIDTH 240

struct _PpAdaptiveSplit
{
  GtkWidget parent_instance;
  gboolean even;
};

enum
{
  PROP_EVEN = 1
};

G_DEFINE_FINAL_TYPE (PpAdaptiveSplit, pp_adaptive_split, GTK_TYPE_WIDGET)

static int
get_least (GtkWidget *child, GtkOrientation orientation, int for_size)
{
  int least;

  gtk_widget_measure (child, orientation, for_size, &least, NULL, NULL, NULL);
  return least;
}

/* The width of the second child beside the first, or 0 when it goes below. */
static int
split (GtkWidget *widget, int width)
{
  int first = MAX (get_least (gtk_widget_get_first_child (widget), GTK_ORIENTATION_HORIZONTAL, -1),
                   LEAST_FIRST_WIDTH);
  int least, second;

  gtk_widget_measure (gtk_widget_get_last_child (widget), GTK_ORIENTATION_HORIZONTAL, -1, &least, &second,
                      NULL, NULL);
  if (PP_ADAPTIVE_SPLIT (widget)->even)
    second = MAX (MAX (least, LEAST_FIRST_WIDTH), MIN ((width - GAP) / 2, width - GAP - first));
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
  GtkWidget *first = gtk_widget_get_first_child (widget);
  GtkWidget *second = gtk_widget_get_last_child (widget);
  int beside = orientation == GTK_ORIENTATION_VERTICAL && for_size >= 0 ? split (widget, for_size) : 0;

  if (orientation == GTK_ORIENTATION_HORIZONTAL || for_size < 0)
    *minimum = MAX (get_least (first, orientation, -1), get_least (second, orientation, -1));
  else if (beside > 0)
    *minimum = MAX (get_least (first, orientation, for_size - GAP - beside),
                    get_least (second, orientation, beside));
  else
    *minimum = get_least (first, orientation, for_size) + GAP + get_least (second, orientation, for_size);
  *natural =
      MAX (*minimum,
           PP_ADAPTIVE_SPLIT (widget)->even && orientation == GTK_ORIENTATION_VERTICAL ? PANES_HEIGHT : 0);
}

static void
pp_adaptive_split_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GtkWidget *first = gtk_widget_get_first_child (widget);
  GtkWidget *second = gtk_widget_get_last_child (widget);
  int beside = split (widget, width);
  GtkAllocation a = { 0, 0, width - GAP - beside, height };
  GtkAllocation b = { width - beside, 0, beside, height };

  if (beside == 0)
    {
      int top = get_least (first, GTK_ORIENTATION_VERTICAL, width);
      int bottom = get_least (second, GTK_ORIENTATION_VERTICAL, width);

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
  PP_ADAPTIVE_SPLIT (object)->even = g_value_get_boolean (value);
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
      G_OBJECT_CLASS (klass), PROP_EVEN,
      g_param_spec_boolean ("even", NULL, NULL, FALSE, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void
pp_adaptive_split_init (PpAdaptiveSplit *self)
{
}
