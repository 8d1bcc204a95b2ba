/* SPDX-License-Identifier: MIT */

/* Lines that end in a JSON object. Its members' paths are the labels. */

#include "config.h"

#include <json-glib/json-glib.h>
#include <math.h>

#include "base/pp-text.h"
#include "protocols/lines/pp-lines-codec.h"

#define MAX_DEPTH 16 /* the library's parser recurses without a limit */

/* The length of the object that @start opens, or 0 if it is too deep or never closed. The library takes
 * further objects after the first, and leaks all but the last. */
static gsize
measure_object (const char *start)
{
  gboolean quoted = FALSE;
  int depth = 0;

  /* The library also knows single quotes and comments, in which a bracket could hide from this count. */
  for (const char *at = start; *at != '\0' && depth <= MAX_DEPTH; at++)
    {
      if (quoted && *at == '\\' && at[1] != '\0')
        at++;
      else if (*at == '"')
        quoted = !quoted;
      else if (!quoted && strchr ("'/#", *at) != NULL)
        return 0;
      else if (!quoted)
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
      if (depth == 0)
        return (gsize) (at + 1 - start);
    }
  return 0;
}

static void
add_value (PpLinesRow *row, JsonNode *node, const char *path, const char *member)
{
  g_autofree char *word = NULL;
  double value = NAN;

  if (json_node_get_value_type (node) == G_TYPE_STRING)
    word = pp_text_clean (json_node_get_string (node), -1);
  else if (JSON_NODE_HOLDS_VALUE (node))
    value = json_node_get_double (node);

  if (word != NULL && !pp_number_parse (word, &value, NULL))
    pp_lines_row_add_word (row, member, word);
  else
    pp_lines_row_add (row, (PpLinesField){ .label = pp_lines_row_keep (row, path, NULL),
                                           .value = isfinite (value) ? value : NAN });
}

static void
add_node (PpLinesRow *row, JsonNode *node, const char *path, const char *member) // NOLINT(misc-no-recursion)
{
  const char *dot = *path != '\0' ? "." : "";

  if (JSON_NODE_HOLDS_OBJECT (node))
    {
      g_autoptr (GList) names = json_object_get_members (json_node_get_object (node));

      for (GList *name = names; name != NULL; name = name->next)
        {
          g_autofree char *clean = pp_text_clean (name->data, -1);
          g_autofree char *inner = g_strconcat (path, dot, clean, NULL);

          add_node (row, json_object_get_member (json_node_get_object (node), name->data), inner, clean);
        }
    }
  else if (JSON_NODE_HOLDS_ARRAY (node))
    for (guint i = 0; i < json_array_get_length (json_node_get_array (node)); i++)
      {
        g_autofree char *inner = g_strdup_printf ("%s%s%u", path, dot, i);

        add_node (row, json_array_get_element (json_node_get_array (node), i), inner, "");
      }
  else
    add_value (row, node, path, member);
}

gboolean
pp_lines_parse_json (PpLinesRow *row, const char *body)
{
  const char *start = strchr (body, '{');
  gsize length = start != NULL && start[1 + strspn (start + 1, " ")] == '"' ? measure_object (start) : 0;
  g_autoptr (JsonParser) parser = NULL;

  if (length == 0 || start[length + strspn (start + length, " \t,;")] != '\0')
    return FALSE;
  parser = json_parser_new_immutable ();
  if (!json_parser_load_from_data (parser, start, (gssize) length, NULL)
      || json_parser_get_root (parser) == NULL)
    return FALSE;

  /* What stands before it, such as a topic, says whose values these are; its numbers are only a stamp. */
  for (const char *at = body; at < start; at++)
    if (g_ascii_isalpha (*at) || (g_ascii_isdigit (*at) && at > body && g_ascii_isalpha (at[-1])))
      g_string_append_c (row->signature, *at);
  add_node (row, json_parser_get_root (parser), "", "");
  return TRUE;
}
