/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-report.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#include "base/pp-error.h"
#include "base/pp-text.h"
#include "script/pp-report-plot.h"

#define PAGE_WIDTH 595.276
#define PAGE_HEIGHT 841.89
#define MARGIN 46.0
#define WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define BOTTOM (PAGE_HEIGHT - 62)
#define PADDING 3.5
#define SECTION_GAP 16

typedef struct
{
  PpPdfPainter paper;
  const PpRunLog *log;
  double y;
  guint page;
  guint pages; /* known once the dry run has ended */
} Report;

enum
{
  COLUMN_LINE,
  COLUMN_STEP,
  COLUMN_LIMITS,
  COLUMN_READING,
  COLUMN_RESULT,
  N_COLUMNS
};

static const double column_edges[N_COLUMNS + 1] = { 0, 30, 258, 380, 450, WIDTH };

static const PpTextStyle body_pen = { "Sans 8", PP_INK, PANGO_ALIGN_LEFT };
static const PpTextStyle dim_pen = { "Sans 7.5", PP_INK_DIM, PANGO_ALIGN_LEFT };

static void
end_page (Report *self)
{
  const PpTextStyle right_pen = { dim_pen.font, dim_pen.color, PANGO_ALIGN_RIGHT };
  g_autofree char *date = g_date_time_format (self->log->date, "%F %T");
  g_autofree char *name = g_strjoin (" · ", "Pinpanel " PP_VERSION, date, self->log->serial, NULL);
  g_autofree char *number = g_strdup_printf (_ ("Page %u of %u"), ++self->page, self->pages);

  pp_pdf_painter_write (&self->paper, &dim_pen, MARGIN, BOTTOM + 18, WIDTH - 110, name);
  pp_pdf_painter_write (&self->paper, &right_pen, MARGIN + WIDTH - 100, BOTTOM + 18, 100, number);
  if (!self->paper.dry)
    cairo_show_page (self->paper.cr);
  self->y = MARGIN;
}

/* Runs @draw, which returns its height, on this page if it fits and else on the next, after @at_top. */
static void
place (Report *self, double (*draw) (Report *self, gconstpointer data), gconstpointer data,
       double (*at_top) (Report *self, gconstpointer data))
{
  gboolean dry = self->paper.dry;
  double height;

  self->paper.dry = TRUE;
  height = draw (self, data);
  self->paper.dry = dry;
  if (self->y + height > BOTTOM && self->y > MARGIN)
    {
      end_page (self);
      if (at_top != NULL)
        self->y += at_top (self, NULL);
    }
  self->y += dry ? height : draw (self, data);
}

static double
draw_title (Report *self, gconstpointer data)
{
  const PpTextStyle title_pen = { "Sans Bold 19", PP_INK, PANGO_ALIGN_LEFT };
  const PpTextStyle name_pen = { "Sans 10", PP_INK_DIM, PANGO_ALIGN_LEFT };
  double height =
      pp_pdf_painter_write (&self->paper, &title_pen, MARGIN, self->y, WIDTH, _ ("Test Report")) + 2;

  return height
         + pp_pdf_painter_write (&self->paper, &name_pen, MARGIN, self->y + height, WIDTH, self->log->script)
         + 12;
}

static double
draw_verdict (Report *self, gconstpointer data)
{
  gboolean passed = self->log->error == NULL;
  const PpTextStyle word_pen = { "Sans Bold 24", passed ? PP_INK_PASS : PP_INK_FAIL, PANGO_ALIGN_LEFT };
  const PpTextStyle summary_pen = { "Sans 9.5", PP_INK, PANGO_ALIGN_LEFT };
  const char *word = pp_outcome_get_label (passed ? PP_OUTCOME_PASSED : PP_OUTCOME_FAILED);
  g_autofree char *summary = pp_run_log_summarize (self->log);
  PpPdfPainter measure = { self->paper.cr, self->paper.layout, TRUE };
  double word_height = pp_pdf_painter_write (&measure, &word_pen, 0, 0, WIDTH, word);
  double height =
      10 + word_height + pp_pdf_painter_write (&measure, &summary_pen, 0, 0, WIDTH - 32, summary) + 12;

  pp_pdf_painter_fill (&self->paper, passed ? PP_WASH_PASS : PP_WASH_FAIL, MARGIN, self->y, WIDTH, height);
  pp_pdf_painter_fill (&self->paper, word_pen.color, MARGIN, self->y, 4, height);
  pp_pdf_painter_write (&self->paper, &word_pen, MARGIN + 16, self->y + 9, WIDTH, word);
  pp_pdf_painter_write (&self->paper, &summary_pen, MARGIN + 16, self->y + 10 + word_height, WIDTH - 32,
                        summary);
  return height + SECTION_GAP;
}

static double
draw_facts (Report *self, gconstpointer data)
{
  const PpTextStyle value_pen = { "Sans 9.5", PP_INK, PANGO_ALIGN_LEFT };
  const PpRunLog *log = self->log;
  char number[PP_NUMBER_SIZE];
  g_autofree char *date = g_date_time_format (log->date, "%F %T %:z");
  g_autofree char *duration = g_strconcat (
      g_ascii_formatd (number, sizeof number, "%.2f", pp_time_to_seconds (log->duration)), " s", NULL);
  const char *facts[][2] = {
    { _ ("Serial number"), log->serial != NULL ? log->serial : "—" },
    { _ ("Date"), date },
    { _ ("Duration"), duration },
    { _ ("Board"), log->facts[PP_FACT_NAME] },
    { _ ("Chip"), log->facts[PP_FACT_CHIP] },
    { _ ("Firmware"), log->facts[PP_FACT_FIRMWARE] },
    { _ ("Protocol"), log->facts[PP_FACT_PROTOCOL] },
    { _ ("Port"), log->target },
    { _ ("Identity"), log->facts[PP_FACT_IDENTITY] },
  };
  double top = 0;
  double height = 0;
  guint shown = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (facts); i++)
    {
      double x = MARGIN + (shown % 3) * WIDTH / 3;
      double y;

      if (facts[i][1] == NULL)
        continue;
      if (shown++ % 3 == 0)
        top = height;
      y = top + pp_pdf_painter_write (&self->paper, &dim_pen, x, self->y + top, WIDTH / 3 - 10, facts[i][0]);
      y += pp_pdf_painter_write (&self->paper, &value_pen, x, self->y + y, WIDTH / 3 - 10, facts[i][1]);
      height = MAX (height, y + 8);
    }
  return height + SECTION_GAP - 8;
}

static double
draw_plot (Report *self, gconstpointer data)
{
  return pp_report_plot_draw (&self->paper, self->log, MARGIN, self->y, WIDTH) + SECTION_GAP - 6;
}

static double
write_cell (Report *self, const PpTextStyle *pen, guint column, double below, const char *text)
{
  return pp_pdf_painter_write (&self->paper, pen, MARGIN + column_edges[column] + PADDING,
                               self->y + PADDING + below,
                               column_edges[column + 1] - column_edges[column] - 2 * PADDING, text);
}

static double
draw_heading (Report *self, gconstpointer data)
{
  const PpTextStyle pen = { "Sans Bold 7.5", PP_INK_DIM, PANGO_ALIGN_LEFT };
  const char *titles[] = { C_ ("script", "Line"), C_ ("script", "Step"), _ ("Limits"), _ ("Reading"),
                           _ ("Result") };
  double height = 0;

  for (guint i = 0; i < N_COLUMNS; i++)
    height = fmax (height, write_cell (self, &pen, i, 0, titles[i]));
  height += 2 * PADDING;
  pp_pdf_painter_fill (&self->paper, PP_INK_DIM, MARGIN, self->y + height - 0.8, WIDTH, 0.8);
  return height;
}

/* NULL unless the step ends in its note, in quotes. */
static char *
dup_without_note (const PpStepResult *result)
{
  const char *at =
      result->note != NULL && *result->note != '\0' ? g_strrstr (result->text, result->note) : NULL;

  if (at == NULL || at == result->text || g_utf8_strlen (at + strlen (result->note), -1) != 1)
    return NULL;
  return g_strchomp (g_strndup (result->text, (gsize) (g_utf8_prev_char (at) - result->text)));
}

static double
draw_cells (Report *self, const PpStepResult *result)
{
  gboolean skipped = result->outcome == PP_OUTCOME_SKIPPED;
  guint color = skipped ? PP_INK_DIM : result->outcome == PP_OUTCOME_PASSED ? PP_INK_PASS : PP_INK_FAIL;
  const PpTextStyle step_pen = { "Monospace 7.5", skipped ? PP_INK_DIM : PP_INK, PANGO_ALIGN_LEFT };
  const PpTextStyle result_pen = { skipped ? "Sans 8" : "Sans Bold 8", color, PANGO_ALIGN_LEFT };
  const PpTextStyle message_pen = { "Sans 8", PP_INK_FAIL, PANGO_ALIGN_LEFT };
  const PpTextStyle note_pen = { "Sans 8", step_pen.color, PANGO_ALIGN_LEFT };
  const PpTextStyle source_pen = { "Monospace 6.5", PP_INK_DIM, PANGO_ALIGN_LEFT };
  g_autofree char *line = result->line > 0 ? g_strdup_printf ("%u", result->line) : NULL;
  g_autofree char *source = dup_without_note (result);
  double height = 0;

  write_cell (self, &dim_pen, COLUMN_LINE, 0.5, line);
  if (source != NULL)
    height = write_cell (self, &note_pen, COLUMN_STEP, 0, result->note) + 1;
  height += write_cell (self, source != NULL ? &source_pen : &step_pen, COLUMN_STEP, height + 0.5,
                        source != NULL ? source : result->text);
  if (g_strcmp0 (result->message, result->text) != 0 && result->message != NULL)
    height += write_cell (self, &message_pen, COLUMN_STEP, height + 2, result->message) + 2;
  height = fmax (height, write_cell (self, &body_pen, COLUMN_LIMITS, 0, result->limits));
  height = fmax (height, write_cell (self, &body_pen, COLUMN_READING, 0, result->reading));
  height =
      fmax (height, write_cell (self, &result_pen, COLUMN_RESULT, 0, pp_outcome_get_label (result->outcome)));
  return height + 2 * PADDING;
}

static double
draw_row (Report *self, gconstpointer data)
{
  const PpStepResult *result = data;
  double height;

  if (result->message != NULL && !self->paper.dry)
    {
      Report measure = *self;

      measure.paper.dry = TRUE;
      pp_pdf_painter_fill (&self->paper, PP_WASH_FAIL, MARGIN, self->y, WIDTH, draw_cells (&measure, result));
    }
  height = draw_cells (self, result);
  pp_pdf_painter_fill (&self->paper, PP_INK_RULE, MARGIN, self->y + height - 0.4, WIDTH, 0.4);
  return height;
}

/* The heading is never the last thing on a page. */
static double
draw_first_row (Report *self, gconstpointer data)
{
  double top = self->y;
  double height = draw_heading (self, NULL);

  self->y += height;
  height += draw_row (self, data);
  self->y = top;
  return height;
}

static double
draw_omitted (Report *self, gconstpointer data)
{
  g_autofree char *text =
      g_strdup_printf (_ ("Passed steps that are not listed: %lu"), (gulong) self->log->omitted);

  return pp_pdf_painter_write (&self->paper, &dim_pen, MARGIN, self->y + 8, WIDTH, text) + 8;
}

static gboolean
draw_report (Report *self, PpJob *job, GError **error)
{
  const PpRunLog *log = self->log;
  double rows = log->results->len;

  self->page = 0;
  self->y = MARGIN;
  place (self, draw_title, NULL, NULL);
  place (self, draw_verdict, NULL, NULL);
  place (self, draw_facts, NULL, NULL);
  if (log->traces->len > 0)
    place (self, draw_plot, NULL, NULL);
  for (guint i = 0; i < log->results->len; i++)
    {
      /* The second pass measures each row again before it draws it. */
      if (!pp_job_advance (job, self->paper.dry ? i : rows + 2.0 * i, 3 * rows, error))
        return FALSE;
      place (self, i == 0 ? draw_first_row : draw_row, log->results->pdata[i], i == 0 ? NULL : draw_heading);
    }
  if (log->omitted > 0)
    place (self, draw_omitted, NULL, NULL);
  end_page (self);
  self->pages = self->page;
  return TRUE;
}

static cairo_status_t
append_bytes (void *closure, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (closure, data, length);
  return CAIRO_STATUS_SUCCESS;
}

GBytes *
pp_report_render (const PpRunLog *log, PpJob *job, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (PangoFontMap) fonts = pango_cairo_font_map_new ();
  PangoContext *context = pango_font_map_create_context (fonts);
  g_autoptr (PangoLayout) layout = NULL;
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream (append_bytes, bytes, PAGE_WIDTH, PAGE_HEIGHT);
  Report report = { .paper = { .cr = cairo_create (surface), .dry = TRUE }, .log = log };
  cairo_status_t status;
  gboolean drawn;

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, _ ("Test Report"));
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Pinpanel " PP_VERSION);
  pango_cairo_context_set_resolution (context, 72);
  pango_context_set_round_glyph_positions (context, FALSE);
  pango_cairo_update_context (report.paper.cr, context);
  layout = pango_layout_new (context);
  report.paper.layout = layout;
  g_object_unref (context);

  /* The first pass counts the pages. */
  drawn = draw_report (&report, job, error);
  report.paper.dry = FALSE;
  drawn = drawn && draw_report (&report, job, error);

  status = cairo_status (report.paper.cr);
  cairo_destroy (report.paper.cr);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  if (!drawn)
    return NULL;
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
  pp_fail (error, PP_ERROR_FILE, _ ("The report could not be drawn: %s"), cairo_status_to_string (status));
  return NULL;
}

const char *
pp_outcome_get_label (PpOutcome outcome)
{
  if (outcome == PP_OUTCOME_SKIPPED)
    return _ ("Not run");
  /* Translators: the verdict on a test; keep both short. */
  return outcome == PP_OUTCOME_PASSED ? _ ("PASS") : _ ("FAIL");
}
