/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/scope/pp-wrap-box.h"

#include "app/kit/pp-widgets.h"

#define COLUMN_SPACING 8
#define ROW_SPACING 4

struct _PpWrapBox
{
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE (PpWrapBox, pp_wrap_box, GTK_TYPE_WIDGET)

static int
get_size (GtkWidget *child, GtkOrientation orientation, int limit)
{
  int minimum, natural;

  gtk_widget_measure (child, orientation, -1, &minimum, &natural, NULL, NULL);
  return MAX (minimum, MIN (natural, limit));
}

static void
place_row (GtkWidget *child, GtkWidget *end, GtkAllocation row, int spare)
{
  gboolean mirrored = gtk_widget_get_direction (gtk_widget_get_parent (child)) == GTK_TEXT_DIR_RTL;

  for (int x = 0; child != end; child = pp_get_next_shown (child))
    {
      int width = get_size (child, GTK_ORIENTATION_HORIZONTAL, row.width);

      if (gtk_widget_get_hexpand (child))
        {
          width += spare;
          spare = 0;
        }
      gtk_widget_size_allocate (
          child, &(GtkAllocation){ mirrored ? row.width - x - width : x, row.y, width, row.height }, -1);
      x += width + COLUMN_SPACING;
    }
}

/* Returns the height. */
static int
flow (GtkWidget *box, int width, gboolean place)
{
  GtkWidget *child = pp_get_first_shown (box);
  int y = 0;

  while (child != NULL)
    {
      GtkWidget *first = child;
      int used = -COLUMN_SPACING;
      int height = 0;

      for (; child != NULL; child = pp_get_next_shown (child))
        {
          int more = COLUMN_SPACING + get_size (child, GTK_ORIENTATION_HORIZONTAL, width);

          if (child != first && used + more > width)
            break;
          used += more;
          height = MAX (height, get_size (child, GTK_ORIENTATION_VERTICAL, G_MAXINT));
        }
      if (place)
        place_row (first, child, (GtkAllocation){ 0, y, width, height }, MAX (width - used, 0));
      y += height + ROW_SPACING;
    }
  return MAX (y - ROW_SPACING, 0);
}

static GtkSizeRequestMode
get_request_mode (GtkWidget *box)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
measure (GtkWidget *box, GtkOrientation orientation, int for_size, int *minimum, int *natural,
         int *minimum_baseline, int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_VERTICAL)
    {
      *minimum = *natural = flow (box, for_size >= 0 ? for_size : G_MAXINT / 2, FALSE);
      return;
    }
  *minimum = *natural = 0;
  for (GtkWidget *child = pp_get_first_shown (box); child != NULL; child = pp_get_next_shown (child))
    {
      *minimum = MAX (*minimum, get_size (child, orientation, 0));
      *natural += get_size (child, orientation, G_MAXINT) + COLUMN_SPACING;
    }
}

static void
allocate (GtkWidget *box, int width, int height, int baseline)
{
  flow (box, width, TRUE);
}

static void
pp_wrap_box_dispose (GObject *object)
{
  pp_remove_children (GTK_WIDGET (object));
  G_OBJECT_CLASS (pp_wrap_box_parent_class)->dispose (object);
}

static void
pp_wrap_box_class_init (PpWrapBoxClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pp_wrap_box_dispose;
  widget_class->get_request_mode = get_request_mode;
  widget_class->measure = measure;
  widget_class->size_allocate = allocate;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
pp_wrap_box_init (PpWrapBox *self)
{
}
