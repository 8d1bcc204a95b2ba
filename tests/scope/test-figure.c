/* SPDX-License-Identifier: MIT */

#include "config.h"

#include <glib/gstdio.h>

#include "app/scope/plot/pp-figure-edit.h"
#include "app/scope/plot/pp-figure-layout.h"
#include "app/scope/plot/pp-figure-paint.h"
#include "app/scope/plot/pp-figure-save.h"
#include "app/scope/plot/pp-trace-style.h"
#include "base/pp-error.h"
#include "model/pp-board.h"
#include "support/pp-slot-test.h"

enum
{
  ANALOG_0,
  ANALOG_1,
  PWM,
  PIN,
};

static void
add_channel (PpFigure *figure, const char *name, const char *label, PpType type, PpChannelFlags flags,
             double swing)
{
  g_autoptr (PpChannel) channel = pp_channel_new (name, &(PpChannelSpec){ type, flags, label });

  for (int i = 0; i <= 10; i++)
    pp_channel_report (channel, PP_SECONDS (i), i % 2 * swing);
  pp_figure_add_trace (figure, channel, figure->traces->len);
}

static PpFigure *
figure_new (void)
{
  PpFigure *figure = pp_figure_new ();

  add_channel (figure, "analog.0", "<b>A&B", (PpType){ PP_KIND_INTEGER, 0, 1023 }, PP_CHANNEL_INPUT, 500);
  add_channel (figure, "analog.1", "Light", (PpType){ PP_KIND_INTEGER, 0, 1023 }, PP_CHANNEL_INPUT, 200);
  add_channel (figure, "pwm.9", "Drive", (PpType){ PP_KIND_NUMBER, 0, 100, .unit = "%" }, PP_CHANNEL_OUTPUT,
               30);
  add_channel (figure, "pin.2", "Button", (PpType){ PP_KIND_BOOL }, PP_CHANNEL_INPUT, 1);
  pp_figure_regroup (figure);
  pp_figure_advance (figure, PP_SECONDS (10));
  pp_figure_update (figure, 800, 500, 1);
  return figure;
}

static PpScale *
scale_of (PpFigure *figure, guint trace)
{
  return pp_figure_get_trace (figure, trace)->scale;
}

static void
assert_above (PpFigure *figure, guint upper, guint lower)
{
  g_assert_cmpint (scale_of (figure, upper)->area.y + scale_of (figure, upper)->area.height, <=,
                   scale_of (figure, lower)->area.y);
}

/* How many pixels of the picture have the colour of @style. */
static guint
count_color (cairo_surface_t *image, guint style)
{
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (image);
  guint count = 0;

  for (int i = cairo_image_surface_get_width (image) * cairo_image_surface_get_height (image); i-- > 0;)
    count += (pixels[i] & 0xffffff) == pp_trace_style_get_color (style, FALSE);
  return count;
}

static guint
paint (PpFigure *figure, int width, int height, guint style)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  cairo_t *cr = cairo_create (image);
  guint count;

  pp_figure_update (figure, width, height, 1);
  pp_figure_paint_backdrop (figure, cr);
  pp_figure_rasterize (figure, image);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  count = count_color (image, style);
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  return count;
}

static void
test_lanes (void)
{
  g_autoptr (PpFigure) figure = figure_new ();
  g_autofree char *description = pp_figure_describe (figure);

  g_assert_cmpstr (description, ==,
                   "Time: −10.0 s to 0.0 s\n<b>A&B, Light: −50 to 550\nDrive: −5 % to 105 %\nButton: 0 to 1");
  g_assert_true (scale_of (figure, ANALOG_0) == scale_of (figure, ANALOG_1));
  assert_above (figure, ANALOG_0, PWM);
  assert_above (figure, PWM, PIN);
  g_assert_cmpint (scale_of (figure, PIN)->area.height, <, scale_of (figure, PWM)->area.height / 4);

  figure->lanes = PP_LANES_BY_CHANNEL;
  pp_figure_regroup (figure);
  pp_figure_update (figure, 800, 500, 1);
  assert_above (figure, ANALOG_0, ANALOG_1);
  pp_figure_update (figure, 800, 120, 1);
  g_assert_true (figure->overlaid);

  figure->lanes = PP_LANES_OVERLAID;
  pp_figure_regroup (figure);
  pp_figure_update (figure, 800, 500, 1);
  g_assert_cmpint (scale_of (figure, ANALOG_0)->area.y, ==, scale_of (figure, PWM)->area.y);
  g_assert_cmpint (scale_of (figure, PWM)->label_x, >, figure->area.x + figure->area.width);
  assert_above (figure, PWM, PIN);
}

static void
test_crowded_lane (void)
{
  g_autoptr (PpFigure) figure = figure_new ();

  g_assert_cmpint (scale_of (figure, ANALOG_0)->area.height, ==, scale_of (figure, PWM)->area.height);
  add_channel (figure, "analog.2", "A2", (PpType){ PP_KIND_INTEGER, 0, 1023 }, PP_CHANNEL_INPUT, 1);
  add_channel (figure, "analog.3", "A3", (PpType){ PP_KIND_INTEGER, 0, 1023 }, PP_CHANNEL_INPUT, 1);
  pp_figure_regroup (figure);
  pp_figure_update (figure, 800, 500, 1);
  g_assert_cmpint (scale_of (figure, ANALOG_0)->area.height, >, 2 * scale_of (figure, PWM)->area.height);
  assert_above (figure, ANALOG_0, PWM);
  assert_above (figure, PWM, PIN);
}

static void
test_lock (void)
{
  g_autoptr (PpFigure) figure = figure_new ();
  guint64 layouts = figure->layouts;

  pp_figure_advance (figure, PP_MS (10100));
  pp_figure_update (figure, 800, 500, 1);
  g_assert_cmpuint (figure->layouts, ==, layouts);

  pp_figure_set_locked (figure, TRUE);
  pp_channel_report (pp_figure_get_trace (figure, ANALOG_0)->channel, PP_MS (10050), 1000);
  pp_figure_regroup (figure);
  pp_figure_update (figure, 800, 500, 1);
  g_assert_cmpfloat (scale_of (figure, ANALOG_0)->range.max, ==, 550);
  g_assert_false (pp_figure_lock_scale (figure, scale_of (figure, ANALOG_0), (PpRange){ 5, 5 }));
  pp_figure_set_locked (figure, FALSE);
  pp_figure_update (figure, 800, 500, 1);
  g_assert_cmpfloat (scale_of (figure, ANALOG_0)->range.max, >, 1000);

  pp_figure_move_scales (figure, scale_of (figure, PWM)->area.y + 5, 1, 0.5);
  g_assert_true (scale_of (figure, PWM)->locked && !scale_of (figure, ANALOG_0)->locked);
  g_assert_cmpfloat (scale_of (figure, PWM)->range.min, ==, 50);
}

static void
test_zoom_steps (void)
{
  static const int spans_ms[] = { 10,    20,    50,    100,    200,    500,    1000,   2000,    5000,   10000,
                                  15000, 30000, 60000, 120000, 300000, 600000, 900000, 1800000, 3600000 };
  g_autoptr (PpFigure) figure = figure_new ();

  pp_timebase_set_span (&figure->timebase, 0, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (spans_ms); i++, pp_figure_step_zoom (figure, FALSE))
    g_assert_cmpint (figure->timebase.span, ==, PP_MS (spans_ms[i]));
  for (gsize i = G_N_ELEMENTS (spans_ms); i-- > 0; pp_figure_step_zoom (figure, TRUE))
    g_assert_cmpint (figure->timebase.span, ==, PP_MS (spans_ms[i]));
}

static void
test_cursors (void)
{
  g_autoptr (PpFigure) figure = figure_new ();

  pp_figure_set_cursors (figure, TRUE);
  pp_figure_move_cursor (figure, 0, 0.25);
  g_assert_cmpfloat (pp_figure_read (figure, pp_figure_get_trace (figure, ANALOG_0), figure->cursors[0]), ==,
                     250);
  pp_figure_zoom (figure, 0.4, 0.5);
  pp_figure_update (figure, 800, 500, 1);
  g_assert_cmpfloat (figure->cursors[0], ==, -3);
  pp_figure_pan (figure, -0.5);
  pp_figure_update (figure, 800, 500, 1);
  g_assert_cmpfloat (figure->cursors[0], ==, -3);
}

static void
test_every_view_at_any_size (void)
{
  g_autoptr (PpFigure) figure = figure_new ();
  guint thin = paint (figure, 400, 300, PWM);

  pp_figure_set_look (figure, &(PpLook){ .background = 0xffffff, .bold = TRUE }, NULL);
  g_assert_cmpuint (paint (figure, 400, 300, PWM), >, 3 * thin);
  figure->timebase.trigger.mode = PP_TRIGGER_AUTO;
  pp_figure_set_cursors (figure, TRUE);
  for (PpView view = PP_VIEW_TIME; view <= PP_VIEW_XY; view++)
    {
      pp_figure_set_view (figure, view);
      for (int size = 1; size < 100; size *= 3)
        paint (figure, size, size, 0);
      /* Against A0, the button's line lies exactly over the light’s. */
      g_assert_cmpuint (paint (figure, 400, 300, view == PP_VIEW_XY ? PIN : ANALOG_1), >, 100);
      g_assert_cmpuint (paint (figure, 400, 300, PWM), >, 100);
      g_assert_cmpint (paint (figure, 400, 300, ANALOG_0) > 0, ==, view != PP_VIEW_XY);
    }
}

static void
test_bands_make_the_whole (void)
{
  g_autoptr (PpFigure) figure = figure_new ();

  figure->timebase.trigger.mode = PP_TRIGGER_AUTO;
  pp_figure_set_cursors (figure, TRUE);
  for (PpView view = PP_VIEW_TIME; view <= PP_VIEW_XY; view++)
    {
      static guint32 whole[300][402], banded[300][402];

      pp_figure_set_view (figure, view);
      pp_figure_update (figure, 201, 150, 2);
      for (int rows = 300; rows >= 10; rows /= 30)
        for (int y = 0; y < 300; y += rows)
          {
            guint32 *first = rows == 300 ? whole[y] : banded[y];
            cairo_surface_t *image =
                cairo_image_surface_create_for_data (memset (first, 0xff, rows * sizeof whole[0]),
                                                     CAIRO_FORMAT_ARGB32, 402, rows, sizeof whole[0]);

            cairo_surface_set_device_scale (image, 2, 2);
            cairo_surface_set_device_offset (image, 0, -y);
            pp_figure_rasterize (figure, image);
            cairo_surface_destroy (image);
          }
      /* cairo smooths a shape that is cut a little differently. */
      for (int y = 0; y < 300; y++)
        for (int x = 0; x < 402; x++)
          g_assert_cmpint (ABS ((int) (whole[y][x] & 0xff) - (int) (banded[y][x] & 0xff)), <, 32);
    }
}

static char *
read_and_remove (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_remove (path);
  return text;
}

static void
test_save (void)
{
  g_autoptr (PpFigure) figure = figure_new ();
  g_autofree char *folder = g_dir_make_tmp ("pinpanel-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "plot", NULL);
  g_autofree char *svg = NULL, *pdf = NULL, *csv = NULL;
  g_autoptr (GError) error = NULL;
  cairo_surface_t *png;

  g_assert_true (pp_test_finish_job (pp_figure_save_picture (figure, PP_PICTURE_PNG, path), NULL));
  png = cairo_image_surface_create_from_png (path);
  g_assert_cmpint (cairo_image_surface_get_width (png), ==, 1600);
  for (guint style = 0; style <= PIN; style++)
    g_assert_cmpuint (count_color (png, style), >, 1000);
  cairo_surface_destroy (png);

  g_assert_true (pp_test_finish_job (pp_figure_save_picture (figure, PP_PICTURE_SVG, path), NULL));
  svg = read_and_remove (path);
  g_assert_true (strstr (svg, "stroke-linejoin") != NULL && strstr (svg, "<image") == NULL
                 && strstr (svg, "<b>") == NULL);
  g_assert_true (pp_test_finish_job (pp_figure_save_picture (figure, PP_PICTURE_PDF, path), NULL));
  pdf = read_and_remove (path);
  g_assert_true (g_str_has_prefix (pdf, "%PDF-"));

  pp_timebase_set_span (&figure->timebase, 1e9, 1);
  g_assert_true (pp_test_finish_job (pp_figure_save_data (figure, path), NULL));
  csv = read_and_remove (path);
  g_assert_true (
      g_regex_match_simple ("^time,[^\n]*\n0[.0]*,500,200,30,1\r?\n1[.0]*,0,0,0,0\r?\n$", csv, 0, 0));

  g_rmdir (folder);
  g_assert_false (pp_test_finish_job (pp_figure_save_picture (figure, PP_PICTURE_SVG, path), &error));
  g_assert_error (error, PP_ERROR, PP_ERROR_FILE);
}

/* Channels with no unit share a lane by what they measure. */
static void
test_lane_keys (void)
{
  static const struct
  {
    const char *names[2];
    gboolean shared;
  } cases[] = {
    { { "analog.0", "analog.3.smooth" }, TRUE },
    { { "color.0.red", "color.1.blue" }, TRUE },
    { { "sine", "ramp" }, TRUE },
    { { "value.0", "value.1" }, TRUE },
    { { "analog.0", "encoder.0" }, FALSE },
    { { "analog.0", "sine" }, FALSE },
    { { "value.0", "sine" }, FALSE },
    { { "value.0", "level.0" }, FALSE },
  };
  const PpChannelSpec spec = { .type = { PP_KIND_NUMBER } };
  g_autoptr (PpBoard) board = pp_board_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *a = pp_figure_dup_lane_key (pp_board_declare_named (board, &spec, cases[i].names[0]));
      g_autofree char *b = pp_figure_dup_lane_key (pp_board_declare_named (board, &spec, cases[i].names[1]));

      g_assert_cmpint (g_str_equal (a, b), ==, cases[i].shared);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/figure/lanes", test_lanes);
  g_test_add_func ("/figure/crowded-lane", test_crowded_lane);
  g_test_add_func ("/figure/lock", test_lock);
  g_test_add_func ("/figure/zoom-steps", test_zoom_steps);
  g_test_add_func ("/figure/every-view-at-any-size", test_every_view_at_any_size);
  g_test_add_func ("/figure/bands-make-the-whole", test_bands_make_the_whole);
  g_test_add_func ("/figure/cursors", test_cursors);
  g_test_add_func ("/figure/save", test_save);
  g_test_add_func ("/figure/lane-keys", test_lane_keys);
  return g_test_run ();
}
