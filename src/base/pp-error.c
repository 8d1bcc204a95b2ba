/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "base/pp-error.h"

G_DEFINE_QUARK (pp - error - quark, pp_error)

int
pp_error_get_exit_code (const GError *error)
{
  if (error == NULL)
    return 0;
  if (error->domain != PP_ERROR)
    return 2;
  switch (error->code)
    {
    case PP_ERROR_REFUSED:
    case PP_ERROR_EXPECTATION:
    case PP_ERROR_STOPPED:
      return 1;
    case PP_ERROR_NO_CONNECTION:
    case PP_ERROR_LOST:
      return 3;
    default:
      return 2;
    }
}

gboolean
pp_fail (GError **error, PpError code, const char *format, ...)
{
  va_list args;

  if (error == NULL)
    return FALSE;
  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (PP_ERROR, (int) code, format, args));
  va_end (args);
  return FALSE;
}
