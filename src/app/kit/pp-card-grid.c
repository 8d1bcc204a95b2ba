/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/kit/pp-card-grid.h"

#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define SPACING 12
#define PRESENTATION_SCALE 1.3 /* as the style sheet enlarges the text */

struct _PpCardGrid
{
  GtkWidget parent_instance;
  int column_width;
  int column_spacing;
  int row_spacing;
  GPtrArray *wide; /* the children that have a row of their own */
};

enum
{
  PROP_COLUMN_WIDTH = 1,
  PROP_COLUMN_SPACING,
  PROP_ROW_SPACING
};

static void pp_card_grid_buildable_init (GtkBuildableIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (PpCardGrid, pp_card_grid, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_BUILDABLE, pp_card_grid_buildable_init))

static int
get_minimum_width (GtkWidget *child)
{
  int minimum;

  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, NULL, NULL, NULL);
  return minimum;
}

/* A section is one wide child, or a run of the others. */
static int
count_section (PpCardGrid *self, GtkWidget *first, int *column_width)
{
  int count = 0;

  if (g_ptr_array_find (self->wide, first, NULL))
    return 1;
  for (GtkWidget *child = first; child != NULL && !g_ptr_array_find (self->wide, child, NULL);
       child = pp_get_next_shown (child), count++)
    *column_width = MAX (*column_width, get_minimum_width (child));
  return count;
}

/* Returns the row's height, and moves @first past it. With a @y below 0 it only measures. */
static int
lay_out_row (PpCardGrid *self, GtkWidget **first, int count, int columns, int width, int y)
{
  gboolean rtl = gtk_widget_get_direction (GTK_WIDGET (self)) == GTK_TEXT_DIR_RTL;
  int pitch = width + self->column_spacing;
  GtkWidget *child = *first;
  int height = 0;

  for (int i = 0; i < count; i++, child = pp_get_next_shown (child))
    {
      int natural;

      gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL,
                          MAX (pitch / columns - self->column_spacing, get_minimum_width (child)), NULL,
                          &natural, NULL, NULL);
      height = MAX (height, natural);
    }
  for (int i = 0; i < count; i++, *first = pp_get_next_shown (*first))
    {
      int column = rtl ? columns - 1 - i : i;
      int x = column * pitch / columns;
      GtkAllocation place = { x, y, (column + 1) * pitch / columns - x - self->column_spacing, height };

      if (y >= 0)
        gtk_widget_size_allocate (*first, &place, -1);
    }
  return height;
}

static int
lay_out (PpCardGrid *self, int width, gboolean allocate)
{
  GtkWidget *child = pp_get_first_shown (GTK_WIDGET (self));
  double scale = pp_is_presenting (GTK_WIDGET (self)) ? PRESENTATION_SCALE : 1;
  int y = 0;

  while (child != NULL)
    {
      int column_width = (int) (self->column_width * scale);
      int count = MAX (count_section (self, child, &column_width), 1);
      int columns = CLAMP ((width + self->column_spacing) / (column_width + self->column_spacing), 1, count);
      int rows = (count + columns - 1) / columns;

      columns = (count + rows - 1) / rows;
      for (; count > 0; count -= columns)
        y += lay_out_row (self, &child, MIN (count, columns), columns, width, allocate ? y : -1)
             + self->row_spacing;
    }
  return MAX (y - self->row_spacing, 0);
}

static void
pp_card_grid_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                      int *minimum_baseline, int *natural_baseline)
{
  PpCardGrid *self = PP_CARD_GRID (widget);

  if (orientation == GTK_ORIENTATION_VERTICAL)
    {
      /* With no width given, GTK wants the least height of any width. */
      *minimum = *natural = lay_out (self, for_size >= 0 ? for_size : G_MAXINT16, FALSE);
      return;
    }
  *minimum = 0;
  for (GtkWidget *child = pp_get_first_shown (widget); child != NULL; child = pp_get_next_shown (child))
    *minimum = MAX (*minimum, get_minimum_width (child));
  *natural = MAX (*minimum, self->column_width);
}

static void
pp_card_grid_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  lay_out (PP_CARD_GRID (widget), width, TRUE);
}

static GtkSizeRequestMode
pp_card_grid_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
pp_card_grid_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpCardGrid *self = PP_CARD_GRID (object);

  if (id == PROP_COLUMN_WIDTH)
    self->column_width = g_value_get_int (value);
  else if (id == PROP_COLUMN_SPACING)
    self->column_spacing = g_value_get_int (value);
  else
    self->row_spacing = g_value_get_int (value);
  gtk_widget_queue_resize (GTK_WIDGET (object));
}

static void
pp_card_grid_dispose (GObject *object)
{
  pp_remove_children (GTK_WIDGET (object));
  g_clear_pointer (&PP_CARD_GRID (object)->wide, g_ptr_array_unref);
  G_OBJECT_CLASS (pp_card_grid_parent_class)->dispose (object);
}

static void
pp_card_grid_class_init (PpCardGridClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS;

  object_class->dispose = pp_card_grid_dispose;
  object_class->set_property = pp_card_grid_set_property;
  widget_class->measure = pp_card_grid_measure;
  widget_class->size_allocate = pp_card_grid_size_allocate;
  widget_class->get_request_mode = pp_card_grid_get_request_mode;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  g_object_class_install_property (object_class, PROP_COLUMN_WIDTH,
                                   g_param_spec_int ("column-width", NULL, NULL, 1, G_MAXINT16, 260, flags));
  g_object_class_install_property (
      object_class, PROP_COLUMN_SPACING,
      g_param_spec_int ("column-spacing", NULL, NULL, 0, G_MAXINT16, SPACING, flags));
  g_object_class_install_property (
      object_class, PROP_ROW_SPACING,
      g_param_spec_int ("row-spacing", NULL, NULL, 0, G_MAXINT16, SPACING, flags));
}

static void
pp_card_grid_add_child (GtkBuildable *buildable, GtkBuilder *builder, GObject *child, const char *type)
{
  if (g_strcmp0 (type, "wide") == 0)
    g_ptr_array_add (PP_CARD_GRID (buildable)->wide, g_object_ref (child));
  pp_card_grid_append (PP_CARD_GRID (buildable), GTK_WIDGET (child));
}

static void
pp_card_grid_buildable_init (GtkBuildableIface *iface)
{
  iface->add_child = pp_card_grid_add_child;
}

static void
pp_card_grid_init (PpCardGrid *self)
{
  self->wide = g_ptr_array_new_with_free_func (g_object_unref);
}

void
pp_card_grid_append (PpCardGrid *self, GtkWidget *child)
{
  gtk_widget_set_parent (child, GTK_WIDGET (self));
}
