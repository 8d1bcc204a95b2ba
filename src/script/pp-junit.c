/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "script/pp-junit.h"

#include "base/pp-text.h"
#include "script/pp-script.h"

static void
append_text (GString *xml, const char *text)
{
  g_autofree char *escaped = g_markup_escape_text (text, -1);
  g_autoptr (GString) legal = g_string_new (escaped);

  /* XML has no way to write these two. */
  g_string_replace (legal, "\xef\xbf\xbe", "\xef\xbf\xbd", 0);
  g_string_replace (legal, "\xef\xbf\xbf", "\xef\xbf\xbd", 0);
  g_string_append (xml, legal->str);
}

static void
append_attribute (GString *xml, const char *name, const char *value)
{
  g_string_append_printf (xml, " %s=\"", name);
  append_text (xml, value);
  g_string_append_c (xml, '"');
}

static void
append_seconds (GString *xml, PpTime time)
{
  char number[PP_NUMBER_SIZE];

  append_attribute (xml, "time", g_ascii_formatd (number, sizeof number, "%.3f", pp_time_to_seconds (time)));
}

static void
append_property (GString *xml, const char *name, const char *value)
{
  if (value == NULL)
    return;
  g_string_append (xml, "      <property");
  append_attribute (xml, "name", name);
  append_attribute (xml, "value", value);
  g_string_append (xml, "/>\n");
}

static void
append_totals (GString *xml, const PpRunLog *log)
{
  guint counts[PP_OUTCOME_SKIPPED + 1] = { 0 };

  for (guint i = 0; i < log->results->len; i++)
    counts[((PpStepResult *) log->results->pdata[i])->outcome]++;
  append_attribute (xml, "name", log->script);
  g_string_append_printf (xml, " tests=\"%u\" failures=\"%u\" errors=\"%u\" skipped=\"%u\"",
                          log->results->len, counts[PP_OUTCOME_FAILED], counts[PP_OUTCOME_ERROR],
                          counts[PP_OUTCOME_SKIPPED]);
  append_seconds (xml, log->duration);
}

/* CI servers take what comes before a dot for a package. */
static char *
dup_class_name (const char *script)
{
  gboolean suffixed = g_str_has_suffix (script, PP_SCRIPT_SUFFIX) && !g_str_equal (script, PP_SCRIPT_SUFFIX);

  return g_strdelimit (g_strndup (script, strlen (script) - (suffixed ? strlen (PP_SCRIPT_SUFFIX) : 0)), ".",
                       '_');
}

/* CI servers follow a case by its name, so it holds the line and the round, and never the reading. */
static void
append_case (GString *xml, const char *class_name, const PpStepResult *result, guint round)
{
  g_autoptr (GString) name = g_string_new (result->text);

  if (result->line > 0)
    g_string_printf (name, "line %u: %s", result->line, result->text);
  if (round > 1)
    g_string_append_printf (name, " (%u)", round);
  g_string_append (xml, "    <testcase");
  append_attribute (xml, "classname", class_name);
  append_attribute (xml, "name", name->str);
  append_seconds (xml, result->duration);
  if (result->outcome == PP_OUTCOME_PASSED && result->value == NULL)
    {
      g_string_append (xml, "/>\n");
      return;
    }

  g_string_append (xml, ">\n");
  if (result->outcome == PP_OUTCOME_SKIPPED)
    g_string_append (xml, "      <skipped/>\n");
  else if (result->outcome != PP_OUTCOME_PASSED)
    {
      const char *element = result->outcome == PP_OUTCOME_FAILED ? "failure" : "error";

      /* Some show only the attribute, and some only the body. */
      g_string_append_printf (xml, "      <%s", element);
      append_attribute (xml, "message", result->message);
      g_string_append_c (xml, '>');
      append_text (xml, result->message);
      g_string_append_printf (xml, "</%s>\n", element);
    }
  if (result->value != NULL)
    {
      g_string_append (xml, "      <system-out>");
      append_text (xml, result->value);
      g_string_append (xml, "</system-out>\n");
    }
  g_string_append (xml, "    </testcase>\n");
}

GBytes *
pp_junit_render (const PpRunLog *log)
{
  static const char *const fact_names[] = {
    [PP_FACT_PROTOCOL] = "protocol", [PP_FACT_NAME] = "board",        [PP_FACT_CHIP] = "chip",
    [PP_FACT_FIRMWARE] = "firmware", [PP_FACT_IDENTITY] = "identity",
  };
  GString *xml = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
  g_autofree char *timestamp = g_date_time_format (log->date, "%Y-%m-%dT%H:%M:%S");
  g_autofree char *omitted = g_strdup_printf ("%" G_GUINT64_FORMAT, log->omitted);
  g_autofree char *class_name = dup_class_name (log->script);
  g_autoptr (GHashTable) rounds = g_hash_table_new (NULL, NULL);

  append_totals (xml, log);
  g_string_append (xml, ">\n  <testsuite");
  append_totals (xml, log);
  append_attribute (xml, "timestamp", timestamp);
  g_string_append (xml, ">\n    <properties>\n");
  append_property (xml, "target", log->target);
  append_property (xml, "serial", log->serial);
  for (gsize i = 0; i < G_N_ELEMENTS (fact_names); i++)
    append_property (xml, fact_names[i], log->facts[i]);
  append_property (xml, "omitted", log->omitted > 0 ? omitted : NULL);
  g_string_append (xml, "    </properties>\n");

  for (guint i = 0; i < log->results->len; i++)
    {
      const PpStepResult *result = log->results->pdata[i];
      guint round = GPOINTER_TO_UINT (g_hash_table_lookup (rounds, GUINT_TO_POINTER (result->line))) + 1;

      g_hash_table_insert (rounds, GUINT_TO_POINTER (result->line), GUINT_TO_POINTER (round));
      append_case (xml, class_name, result, round);
    }
  g_string_append (xml, "  </testsuite>\n</testsuites>\n");
  return g_string_free_to_bytes (xml);
}
