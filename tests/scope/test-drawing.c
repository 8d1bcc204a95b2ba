/* SPDX-License-Identifier: MIT */

#include "config.h"

/* Axes, outlines, the rasteriser and the colours. */

#include "app/scope/plot/pp-outline.h"
#include "app/scope/plot/pp-trace-style.h"

#define NEAR g_assert_cmpfloat_with_epsilon
#define WIDTH 200
#define HEIGHT 100

/* White on black, with no room around it, so that a stray write is caught. */
static guint32 pixels[WIDTH * HEIGHT];
static const PpRaster raster = { pixels, WIDTH, WIDTH, HEIGHT, 0, HEIGHT };
static const PpPen pen = { 0xffffff, 1.6 };

static int
ink (int x, int y)
{
  return (int) (pixels[y * WIDTH + x] & 0xff);
}

static int
count_ink (int x0, int x1, int y0, int y1)
{
  int sum = 0;

  for (int y = y0; y < y1; y++)
    for (int x = x0; x < x1; x++)
      sum += ink (x, y);
  return sum;
}

static void
trace (const PpRaster *area, const PpPen *with, const PpPoint *points, guint count)
{
  PpStroke stroke = { 0 };

  pp_stroke_set (&stroke, with, points, count, area->width, area->height);
  pp_raster_stroke (area, &stroke);
  pp_stroke_clear (&stroke);
}

static void
draw (PpHistory *history, gboolean stepped, PpTime from, PpTime to, PpTime now)
{
  PpOutline outline = { 0 };

  memset (pixels, 0, sizeof pixels);
  pp_outline_over_time (&outline, &(PpStretch){ history, stepped, from, to, now }, WIDTH);
  g_assert_cmpuint (outline.count, <=, 6 * WIDTH);
  pp_outline_place (&outline, (PpRange){ 0, 1 }, (PpRange){ 0, HEIGHT });
  trace (&raster, &pen, outline.points, outline.count);
  pp_outline_clear (&outline);
}

static void
assert_text (char *text, const char *expected)
{
  g_assert_cmpstr (text, ==, expected);
  g_free (text);
}

static void
test_ticks (void)
{
  PpTicks ticks = pp_axis_ticks ((PpRange){ -0.3, 0.3 }, 6);

  g_assert_true (ticks.first == -3 && ticks.count == 7);
  NEAR (ticks.step, 0.1, 1e-12);
  ticks = pp_axis_ticks ((PpRange){ 1, 1023 }, 4);
  g_assert_true (ticks.step == 500 && ticks.first == 1 && ticks.count == 2);
  g_assert_cmpfloat (pp_axis_time_ticks ((PpRange){ -3600, 0 }, 5).step, ==, 900);
  g_assert_cmpfloat (pp_axis_time_ticks ((PpRange){ -60, 0 }, 5).step, ==, 15);

  assert_text (pp_axis_format (-0.30000001, 0.1, "V"), "−0.3 V");
  assert_text (pp_axis_format (-1e-17, 0.05, "°"), "0.00°");
  assert_text (pp_axis_format (2e20, 1e20, NULL), "2e+20");
  assert_text (pp_axis_format_time (-0.002, 0.002, (PpRange){ -0.01, 0 }), "−2 ms");
  assert_text (pp_axis_format_time (12.002, 0.002, (PpRange){ 12, 12.01 }), "12.002 s");
  assert_text (pp_axis_format_time (-900, 900, (PpRange){ -3600, 0 }), "−15 min");
  assert_text (pp_axis_format_duration (3600), "1 h");
  assert_text (pp_axis_format_frequency (1250), "1.25 kHz");
}

static void
test_automatic_range (void)
{
  static const PpRange odd[] = { { 0, 0 },           { 7, 7 },           { -1e308, 1e308 },
                                 { 1e-320, 2e-320 }, { 1e15, 1e15 + 1 }, { INFINITY, INFINITY } };
  PpRange range = pp_axis_fit ((PpRange){ 0, 1 }, (PpRange){ -1, 1 });

  g_assert_true (range.min < -1 && range.min > -1.25 && range.max == -range.min);
  g_assert_cmpfloat (pp_axis_fit (range, (PpRange){ -0.7, 1.05 }).min, ==, range.min);
  g_assert_cmpfloat (pp_axis_fit (range, (PpRange){ -1, 2 }).max, >, 2);
  g_assert_cmpfloat (pp_axis_fit (range, (PpRange){ -0.1, 0.1 }).max, <, 0.15);
  for (gsize i = 0; i < G_N_ELEMENTS (odd); i++)
    {
      range = pp_axis_fit ((PpRange){ 0, 1 }, odd[i]);
      g_assert_true (pp_range_is_usable (range));
      g_assert_cmpuint (pp_axis_ticks (range, 10).count, <=, 11);
    }
}

static void
test_spike_is_drawn (void)
{
  g_autoptr (PpHistory) history = pp_history_new ();
  PpTime spike = PP_MS (54321);

  for (guint i = 0; i < 100000; i++)
    pp_history_append (history, PP_MS (i), PP_MS (i) == spike ? 90 : 10);
  for (PpTime span = PP_MS (10); span <= PP_SECONDS (3600); span = span * 3 / 2)
    {
      int strongest = 0;

      draw (history, FALSE, spike - span / 2, spike + span / 2, PP_NEVER);
      for (int x = WIDTH / 2 - 3; x < WIDTH / 2 + 3; x++)
        strongest = MAX (strongest, ink (x, 11));
      g_assert_cmpint (strongest, >, 180);
      g_assert_cmpint (count_ink (0, WIDTH, 0, 8), ==, 0);
    }
}

static void
test_gap_and_steps (void)
{
  g_autoptr (PpHistory) history = pp_history_new ();

  pp_history_append (history, PP_MS (-500), 20);
  pp_history_append (history, PP_MS (50), 80);
  pp_history_append (history, PP_MS (100), NAN);
  pp_history_append (history, PP_MS (150), 50);
  draw (history, TRUE, 0, PP_MS (WIDTH), PP_MS (180));
  g_assert_cmpint (count_ink (0, 48, 0, 78), ==, 0);
  g_assert_cmpint (ink (0, 80), >, 180);
  g_assert_cmpint (ink (50, 50), >, 180);
  g_assert_cmpint (ink (95, 20), >, 180);
  g_assert_cmpint (count_ink (102, 148, 0, HEIGHT), ==, 0);
  g_assert_cmpint (ink (178, 50), >, 180);
  g_assert_cmpint (count_ink (182, WIDTH, 0, HEIGHT), ==, 0);

  draw (history, FALSE, 0, PP_MS (WIDTH), PP_MS (180));
  g_assert_cmpint (ink (0, 25), >, 180);
  g_assert_cmpint (count_ink (52, 148, 0, HEIGHT) + count_ink (152, WIDTH, 0, HEIGHT), ==, 0);
  g_assert_cmpint (count_ink (148, 152, 48, 52), >, 300);
}

/* Cairo's anti-aliased stroke is the reference. */
static void
test_smooth (gconstpointer as_path)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);
  PpPoint points[41];
  int difference = 0;

  for (int i = 0; i <= 40; i++)
    {
      points[i] = (PpPoint){ i / 40.0, 0.5 + 0.45 * sin (i * i / 70.0) };
      cairo_line_to (cr, points[i].x * WIDTH, (1 - points[i].y) * HEIGHT);
    }
  cairo_set_line_width (cr, pen.width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
  cairo_surface_flush (surface);
  memset (pixels, 0, sizeof pixels);
  (as_path != NULL ? pp_raster_path : trace) (&raster, &pen, points, G_N_ELEMENTS (points));

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    difference += ABS (ink (i % WIDTH, i / WIDTH) - cairo_image_surface_get_data (surface)[i]);
  g_assert_cmpint (difference, <, count_ink (0, WIDTH, 0, HEIGHT) / 10);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
test_wild_values (void)
{
  static const PpPoint points[] = { { 0, 1e300 },       { 0, -1e300 }, { 0.3, INFINITY }, { 0.3, NAN },
                                    { 0.5, -INFINITY }, { 0.7, 0.5 },  { 1, 5 },          { 1, -5 } };

  memset (pixels, 0, sizeof pixels);
  trace (&raster, &(PpPen){ 0xffffff, 1000, 0.5 }, points, G_N_ELEMENTS (points));
  pp_raster_path (&raster, &pen, points, G_N_ELEMENTS (points));
  g_assert_cmpint (ink (WIDTH - 1, 0), ==, 255);
}

/* Whatever the area's size, each column of a level line gets the pen's width in ink, once. */
static void
test_any_area (void)
{
  static const int heights[] = { 100, 511, 512, 2160, 4320 };
  static const PpPoint points[] = { { 0, 0.5 }, { 1, 0.5 } };

  for (gsize i = 0; i < G_N_ELEMENTS (heights); i++)
    {
      PpRaster area = {
        pixels, WIDTH, WIDTH - (int) i, heights[i], heights[i] / 2 - 10, heights[i] / 2 + 10
      };

      memset (pixels, 0, sizeof pixels);
      trace (&area, &(PpPen){ 0xffffff, 1.5 }, points, G_N_ELEMENTS (points));
      for (int x = 0; x < WIDTH; x++)
        NEAR (count_ink (x, x + 1, 0, HEIGHT), x < area.width ? 1.5 * 255 : 0, 3);
    }
}

static void
test_kept_columns (void)
{
  g_autoptr (PpHistory) history = pp_history_new ();
  PpOutline live = { 0 };
  PpTime now = 0;

  for (int frame = 0; frame < 300; frame++)
    {
      PpOutline fresh = { 0 };
      PpStretch stretch = { history, FALSE };

      /* So few samples share a column that none is put in the one beside it. */
      for (int i = frame % 17; i > 0; i--)
        pp_history_append (history, now += PP_US (g_test_rand_int_range (700, 3000)), g_test_rand_double ());
      if (frame % 50 == 49)
        pp_history_set_scale (history, frame, 1);
      stretch.now = now;
      stretch.to = now + (frame % 7 == 0 ? -PP_MS (40) : PP_MS (10));
      stretch.from = stretch.to - PP_MS (frame % 100 < 90 ? 800 : 600);
      pp_outline_over_time (&live, &stretch, WIDTH);
      pp_outline_over_time (&fresh, &stretch, WIDTH);
      g_assert_cmpmem (live.points, live.count * sizeof (PpPoint), fresh.points,
                       fresh.count * sizeof (PpPoint));
      pp_outline_clear (&fresh);
    }
  pp_outline_clear (&live);
}

static void
test_pairs (void)
{
  g_autoptr (PpHistory) x = pp_history_new ();
  g_autoptr (PpHistory) y = pp_history_new ();
  static const PpPoint expected[] = { { 3, 30 }, { 2, 30 }, { 2, 20 }, { 1, 10 } };
  PpOutline outline = { 0 };

  for (int i = 0; i < 4; i++)
    {
      pp_history_append (x, i == 3 ? 35 : 10 * i, i);
      pp_history_append (y, 10 * i, 10 * i);
    }
  pp_outline_of_pairs (&outline, &(PpStretch){ x, FALSE, 5, 40 }, &(PpStretch){ y, FALSE, 5, 40 });
  g_assert_cmpmem (outline.points, outline.count * sizeof (PpPoint), expected, sizeof expected);
  pp_outline_clear (&outline);
}

static double
linear (guint32 color, int shift)
{
  double value = (color >> shift & 0xff) / 255.0;

  return value <= 0.04045 ? value / 12.92 : pow ((value + 0.055) / 1.055, 2.4);
}

/* CIELAB of @color through @sight, a matrix on linear RGB. Returns the luminance. */
static double
see (guint32 color, const double sight[3][3], double lab[3])
{
  static const double to_xyz[3][3] = { { 0.4339, 0.3762, 0.1899 },
                                       { 0.2126, 0.7152, 0.0722 },
                                       { 0.0177, 0.1095, 0.8728 } };
  double xyz[3] = { 0 };
  double f[3];

  for (int i = 0; i < 3; i++)
    {
      double seen = sight[i][0] * linear (color, 16) + sight[i][1] * linear (color, 8)
                    + sight[i][2] * linear (color, 0);

      for (int k = 0; k < 3; k++)
        xyz[k] += to_xyz[k][i] * CLAMP (seen, 0, 1);
    }
  for (int k = 0; k < 3; k++)
    f[k] = xyz[k] > 0.008856 ? cbrt (xyz[k]) : 7.787 * xyz[k] + 16.0 / 116;
  lab[0] = 116 * f[1] - 16;
  lab[1] = 500 * (f[0] - f[1]);
  lab[2] = 200 * (f[1] - f[2]);
  return xyz[1];
}

static void
test_colors (void)
{
  /* Normal sight, then protanopia, deuteranopia and tritanopia in the model of Machado, Oliveira and
   * Fernandes. */
  static const double sights[4][3][3] = {
    { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } },
    { { 0.152, 1.053, -0.205 }, { 0.115, 0.786, 0.099 }, { -0.004, -0.048, 1.052 } },
    { { 0.367, 0.861, -0.228 }, { 0.280, 0.673, 0.047 }, { -0.012, 0.043, 0.969 } },
    { { 1.256, -0.077, -0.179 }, { -0.078, 0.931, 0.148 }, { 0.005, 0.691, 0.304 } },
  };

  for (int dark = FALSE; dark <= TRUE; dark++)
    for (guint style = 0; style < PP_TRACE_COLORS; style++)
      {
        double a[3], b[3];
        double trace = see (pp_trace_style_get_color (style, dark), sights[0], a) + 0.05;
        double ground = see (dark ? 0x1e1e1e : 0xffffff, sights[0], b) + 0.05;

        g_assert_cmpfloat (MAX (trace / ground, ground / trace), >=, 3);
        for (guint other = 0; other < style; other++)
          for (gsize sight = 0; sight < G_N_ELEMENTS (sights); sight++)
            {
              see (pp_trace_style_get_color (style, dark), sights[sight], a);
              see (pp_trace_style_get_color (other, dark), sights[sight], b);
              g_assert_cmpfloat (hypot (a[0] - b[0], hypot (a[1] - b[1], a[2] - b[2])), >, 20);
            }
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/axis/ticks", test_ticks);
  g_test_add_func ("/axis/automatic-range", test_automatic_range);
  g_test_add_func ("/trace/spike-is-drawn", test_spike_is_drawn);
  g_test_add_func ("/trace/gap-and-steps", test_gap_and_steps);
  g_test_add_data_func ("/trace/smooth", NULL, test_smooth);
  g_test_add_data_func ("/trace/smooth-path", "", test_smooth);
  g_test_add_func ("/trace/wild-values", test_wild_values);
  g_test_add_func ("/trace/any-area", test_any_area);
  g_test_add_func ("/trace/kept-columns", test_kept_columns);
  g_test_add_func ("/trace/pairs", test_pairs);
  g_test_add_func ("/style/colors", test_colors);
  return g_test_run ();
}
