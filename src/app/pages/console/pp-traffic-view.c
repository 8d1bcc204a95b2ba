/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "app/pages/console/pp-traffic-view.h"

#include <glib/gi18n.h>

#include "app/controls/pp-binding.h"
#include "app/kit/pp-theme.h"
#include "app/kit/pp-widgets.h"

#define INTERVAL PP_MS (100)
#define READING_INTERVAL PP_MS (500) /* slow enough for a class to read */
#define STRIP_ROWS 4
#define MARGIN 12
#define ROW_PADDING 6
#define TWO_LINES_BELOW 34 /* a width, in line heights */
#define BYTES_SHARE 0.38

struct _PpTrafficView
{
  GtkWidget parent_instance;
  PpTrafficLog *log;
  GSource *alarm;
  GtkAdjustment *hadjustment;
  GtkAdjustment *vadjustment;
  guint64 top_row; /* the row that the adjustment counts from */
  gboolean following;
  gboolean strip;
  PpTraffic *readings; /* of a strip: its last one is shown */
  PpTime reading_due;
};

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY
};

G_DEFINE_FINAL_TYPE_WITH_CODE (PpTrafficView, pp_traffic_view, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

static int
get_line_height (PpTrafficView *self)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), "X");
  int height;

  pango_layout_get_pixel_size (layout, NULL, &height);
  return MAX (height, 1);
}

static gboolean
takes_two_lines (PpTrafficView *self)
{
  return !self->strip && gtk_widget_get_width (GTK_WIDGET (self)) < TWO_LINES_BELOW * get_line_height (self);
}

static int
get_row_height (PpTrafficView *self)
{
  return get_line_height (self) * (takes_two_lines (self) ? 2 : 1) + ROW_PADDING;
}

/* The entries in view, from the top; and how far the first is scrolled out of sight. */
static GPtrArray *
list_visible (PpTrafficView *self, guint64 *first, int *offset)
{
  PpTraffic *rows = pp_traffic_log_get_rows (self->log);
  GPtrArray *entries = g_ptr_array_new ();
  guint64 end = pp_traffic_get_end (rows);
  int row_height = get_row_height (self);
  int scrolled = self->vadjustment != NULL ? (int) gtk_adjustment_get_value (self->vadjustment) : 0;
  guint64 readings = self->strip ? pp_traffic_get_end (self->readings) : 0;

  *first =
      self->strip ? end - MIN (end, STRIP_ROWS - MIN (readings, 1)) : self->top_row + scrolled / row_height;
  *first = MAX (*first, pp_traffic_get_first (rows));
  *offset = scrolled % row_height;
  if (!self->strip)
    end = MIN (end, *first + (gtk_widget_get_height (GTK_WIDGET (self)) + *offset) / row_height + 1);
  for (guint64 i = *first; i < end; i++)
    g_ptr_array_add (entries, (gpointer) pp_traffic_get (rows, i));
  if (readings > 0)
    g_ptr_array_add (entries, (gpointer) pp_traffic_get (self->readings, readings - 1));
  return entries;
}

static void
show_rows (PpTrafficView *self)
{
  guint64 first;
  int offset;
  g_autoptr (GPtrArray) entries = list_visible (self, &first, &offset);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < entries->len; i++)
    pp_traffic_log_append_line (self->log, entries->pdata[i], text);
  pp_set_description (GTK_WIDGET (self), text->str);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_scrolled (PpTrafficView *self)
{
  self->following =
      gtk_adjustment_get_value (self->vadjustment) + gtk_adjustment_get_page_size (self->vadjustment)
      >= gtk_adjustment_get_upper (self->vadjustment) - 1;
  show_rows (self);
}

/* Someone who has scrolled back keeps their place while old rows drop off the top. */
static void
lay_out (PpTrafficView *self)
{
  PpTraffic *rows = pp_traffic_log_get_rows (self->log);
  guint64 first = pp_traffic_get_first (rows);
  double row_height = get_row_height (self), page = gtk_widget_get_height (GTK_WIDGET (self));
  double upper = MAX ((double) (pp_traffic_get_end (rows) - first) * row_height, page);
  double dropped = (double) (first - MIN (self->top_row, first)) * row_height;

  self->top_row = first;
  if (self->vadjustment != NULL)
    {
      g_signal_handlers_block_by_func (self->vadjustment, on_scrolled, self);
      gtk_adjustment_configure (self->vadjustment,
                                self->following ? upper - page
                                                : gtk_adjustment_get_value (self->vadjustment) - dropped,
                                0, upper, row_height, page * 0.9, page);
      g_signal_handlers_unblock_by_func (self->vadjustment, on_scrolled, self);
    }
  show_rows (self);
}

static gboolean
take_reading (PpTrafficView *self)
{
  PpTraffic *all = pp_connection_get_traffic (pp_bound_connection (GTK_WIDGET (self)));
  guint64 kept = pp_traffic_get_end (self->readings);
  PpTime since = kept > 0 ? pp_traffic_get (self->readings, kept - 1)->time : 0;

  if (pp_time_now () < self->reading_due)
    return FALSE;
  self->reading_due = pp_time_now () + READING_INTERVAL;
  for (guint64 i = pp_traffic_get_end (all); i-- > pp_traffic_get_first (all);)
    {
      const PpTrafficEntry *entry = pp_traffic_get (all, i);

      if ((entry->flags & PP_TRAFFIC_REPORT) && entry->time > since)
        {
          pp_traffic_add (self->readings, entry->time, entry->flags, entry->bytes, entry->length);
          return TRUE;
        }
    }
  return FALSE;
}

/* Messages that change no value emit no signal, so it polls while the board is connected. */
static gboolean
catch_up (gpointer data)
{
  PpTrafficView *self = data;
  gboolean changed = pp_traffic_log_update (self->log);

  if ((self->strip && take_reading (self)) || changed)
    lay_out (self);
  if (gtk_widget_get_mapped (data)
      && pp_connection_get_state (pp_bound_connection (data)) == PP_CONNECTION_READY)
    pp_alarm_set (self->alarm, (pp_time_now () / INTERVAL + 1) * INTERVAL);
  return G_SOURCE_CONTINUE;
}

static void
on_updated (GtkWidget *widget, PpChannel *channel, gpointer data)
{
  catch_up (widget);
}

typedef struct
{
  GtkSnapshot *snapshot;
  PangoLayout *words;
  PangoLayout *code;
  PpPalette palette;
  int width;
  int line;
  int baseline;
  gboolean two_lines;
} RowPainter;

static int
measure_text (PangoLayout *layout, const char *text)
{
  int width;

  pango_layout_set_text (layout, text, -1);
  pango_layout_set_width (layout, -1);
  pango_layout_get_pixel_size (layout, &width, NULL);
  return width;
}

/* Returns the text's width. */
static int
draw_text (const RowPainter *painter, PangoLayout *layout, const char *text, const GdkRGBA *color, int x,
           int y, int width)
{
  int drawn;

  pango_layout_set_text (layout, text, -1);
  pango_layout_set_width (layout, MAX (width, 1) * PANGO_SCALE);
  pango_layout_get_pixel_size (layout, &drawn, NULL);
  gtk_snapshot_save (painter->snapshot);
  gtk_snapshot_translate (
      painter->snapshot,
      &GRAPHENE_POINT_INIT (x, y + painter->baseline - PANGO_PIXELS (pango_layout_get_baseline (layout))));
  gtk_snapshot_append_layout (painter->snapshot, layout, color);
  gtk_snapshot_restore (painter->snapshot);
  return drawn;
}

static void
draw_row (PpTrafficView *self, const RowPainter *painter, const PpTrafficEntry *entry, int y)
{
  gboolean sent = entry->flags & PP_TRAFFIC_SENT,
           bad = entry->flags & (PP_TRAFFIC_DAMAGED | PP_TRAFFIC_ERROR);
  const GdkRGBA *color = bad    ? &painter->palette.error
                         : sent ? &painter->palette.accent
                                : &painter->palette.text;
  g_autofree char *time = pp_traffic_log_format_time (self->log, entry);
  g_autofree char *bytes = pp_traffic_log_format_bytes (self->log, entry);
  g_autofree char *meaning = pp_traffic_log_format_meaning (self->log, entry);
  int x = MARGIN, right = painter->width - MARGIN, share, drawn;

  if (!self->strip)
    x += draw_text (painter, painter->code, time, &painter->palette.dim, x, y, right) + MARGIN;
  else if (painter->width >= TWO_LINES_BELOW * painter->line)
    {
      draw_text (painter, painter->words, sent ? _ ("To board") : _ ("From board"), &painter->palette.dim, x,
                 y, 5 * painter->line);
      x += 5 * painter->line;
    }
  draw_text (painter, painter->code, bad ? "!" : sent ? "→" : "←", color, x, y, right);
  x += painter->line;

  /* The meanings stand in a column, but a long message takes whatever room its meaning leaves. */
  share = painter->two_lines ? right - x : (int) ((right - x) * BYTES_SHARE);
  drawn = draw_text (painter, painter->code, bytes, color, x, y,
                     MAX (share, right - x - MARGIN - measure_text (painter->words, meaning)));
  x = painter->two_lines ? MARGIN : x + MAX (share, drawn) + MARGIN;
  draw_text (painter, painter->words, meaning, bad ? color : &painter->palette.text, x,
             painter->two_lines ? y + painter->line : y, right - x);
}

static PangoLayout *
layout_new (GtkWidget *widget, const char *family)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (widget, NULL);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  if (family != NULL)
    {
      pango_attr_list_insert (attributes, pango_attr_family_new (family));
      pango_attr_list_insert (attributes, pango_attr_scale_new (0.92));
    }
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  return layout;
}

static void
pp_traffic_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PpTrafficView *self = PP_TRAFFIC_VIEW (widget);
  g_autoptr (PangoLayout) words = layout_new (widget, NULL);
  g_autoptr (PangoLayout) code = layout_new (widget, "monospace");
  RowPainter painter = { snapshot,
                         words,
                         code,
                         .width = gtk_widget_get_width (widget),
                         .line = get_line_height (self),
                         .baseline = PANGO_PIXELS (pango_layout_get_baseline (words)),
                         .two_lines = takes_two_lines (self) };
  int row_height = get_row_height (self), offset;
  guint64 first;
  g_autoptr (GPtrArray) entries = list_visible (self, &first, &offset);
  GdkRGBA stripe;

  pp_palette_get (widget, &painter.palette);
  stripe = painter.palette.text;
  stripe.alpha *= 0.04F;
  if (entries->len == 0)
    draw_text (&painter, words, _ ("No messages"), &painter.palette.dim, MARGIN, MARGIN, painter.width);
  for (guint i = 0; i < entries->len; i++)
    {
      int y = (int) i * row_height - offset;

      if ((self->strip ? i : first + i) % 2 == 1)
        gtk_snapshot_append_color (snapshot, &stripe, &GRAPHENE_RECT_INIT (0, y, painter.width, row_height));
      draw_row (self, &painter, entries->pdata[i], y + ROW_PADDING / 2);
    }
}

static void
pp_traffic_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
  PpTrafficView *self = PP_TRAFFIC_VIEW (widget);

  *minimum = *natural =
      self->strip && orientation == GTK_ORIENTATION_VERTICAL ? STRIP_ROWS * get_row_height (self) : 0;
}

static void
pp_traffic_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  lay_out (PP_TRAFFIC_VIEW (widget));
}

static void
pp_traffic_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  PpTrafficView *self = PP_TRAFFIC_VIEW (object);

  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, id == PROP_HADJUSTMENT ? self->hadjustment : self->vadjustment);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
pp_traffic_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  PpTrafficView *self = PP_TRAFFIC_VIEW (object);

  if (id == PROP_HADJUSTMENT)
    g_set_object (&self->hadjustment, g_value_get_object (value));
  if (id != PROP_VADJUSTMENT)
    return;
  if (self->vadjustment != NULL)
    g_signal_handlers_disconnect_by_data (self->vadjustment, self);
  g_set_object (&self->vadjustment, g_value_get_object (value));
  if (self->vadjustment != NULL)
    g_signal_connect_object (self->vadjustment, "value-changed", G_CALLBACK (on_scrolled), self,
                             G_CONNECT_SWAPPED);
}

static void
pp_traffic_view_finalize (GObject *object)
{
  PpTrafficView *self = PP_TRAFFIC_VIEW (object);

  pp_alarm_free (self->alarm);
  pp_traffic_log_free (self->log);
  g_clear_pointer (&self->readings, pp_traffic_free);
  g_clear_object (&self->hadjustment);
  g_clear_object (&self->vadjustment);
  G_OBJECT_CLASS (pp_traffic_view_parent_class)->finalize (object);
}

static void
pp_traffic_view_class_init (PpTrafficViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = pp_traffic_view_get_property;
  object_class->set_property = pp_traffic_view_set_property;
  object_class->finalize = pp_traffic_view_finalize;
  widget_class->measure = pp_traffic_view_measure;
  widget_class->size_allocate = pp_traffic_view_size_allocate;
  widget_class->snapshot = pp_traffic_view_snapshot;
  gtk_widget_class_set_css_name (widget_class, "traffic");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_LOG);
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
}

static void
pp_traffic_view_init (PpTrafficView *self)
{
  self->alarm = pp_alarm_new (catch_up, self);
  self->following = TRUE;
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

static char *
describe (gpointer connection, const PpTrafficEntry *entry)
{
  return pp_connection_describe (connection, entry);
}

static GtkWidget *
view_new (PpConnection *connection, gboolean strip)
{
  PpTrafficView *self = g_object_new (PP_TYPE_TRAFFIC_VIEW, NULL);
  const PpProtocol *protocol = pp_connection_get_protocol (connection);

  self->strip = strip;
  self->log = pp_traffic_log_new (pp_connection_get_traffic (connection),
                                  protocol != NULL && protocol->binary, describe, connection);
  if (strip)
    {
      self->readings = pp_traffic_new ();
      pp_traffic_log_set_filter (self->log, PP_TRAFFIC_ROUTINE | PP_TRAFFIC_REPORT, NULL);
      gtk_widget_add_css_class (GTK_WIDGET (self), "strip");
    }
  pp_set_accessible_label (GTK_WIDGET (self), "%s", strip ? _ ("Message Strip") : _ ("Messages"));
  pp_bind (GTK_WIDGET (self), connection, NULL, PP_BIND_TEXT, on_updated, NULL);
  return GTK_WIDGET (self);
}

GtkWidget *
pp_traffic_view_new (PpConnection *connection)
{
  return view_new (connection, FALSE);
}

GtkWidget *
pp_traffic_view_new_strip (PpConnection *connection)
{
  return view_new (connection, TRUE);
}

PpTrafficLog *
pp_traffic_view_get_log (PpTrafficView *self)
{
  return self->log;
}

void
pp_traffic_view_reset (PpTrafficView *self)
{
  self->following = TRUE;
  lay_out (self);
}
