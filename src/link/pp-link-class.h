/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-duty.h"
#include "link/pp-arrivals.h"
#include "link/pp-link.h"
#include "link/pp-watcher.h"

typedef struct
{
  gsize size;
  void (*pump) (PpLink *link); /* reads and writes what it can without blocking */
  void (*write) (PpLink *link, const guint8 *bytes, gsize length);
  void (*close) (PpLink *link);
  void (*set_baud) (PpLink *link, guint baud); /* optional, as is the next */
  gboolean (*set_modem_lines) (PpLink *link, gboolean dtr, gboolean rts);

  /* Both are optional: for a link whose wire carries more than the board's bytes. Decoding replaces the bytes
   * of @chunk with ones that last until the next call. */
  void (*encode) (PpLink *link, const guint8 *bytes, gsize length, GByteArray *wire);
  void (*decode) (PpLink *link, PpChunk *chunk);
} PpLinkClass;

/* A link is its own main-loop source, which keeps it alive while it calls the host. */
struct _PpLink
{
  GSource source;
  const PpLinkClass *klass;
  const PpLinkHost *host;
  gpointer data;
  GError *error;
  PpWatcher *watcher; /* NULL for a link that dies with the program */
  guint baud;
  gboolean open;
  gboolean congested;
};

PpLink *pp_link_new (const PpLinkClass *klass, const PpLinkHost *host, gpointer data);

/* Appends to @wire what the link's descriptor must be given for the board to receive @bytes. */
void pp_link_encode (PpLink *self, const guint8 *bytes, gsize length, GByteArray *wire);

/* Takes @error. The host is notified from the main loop. */
void pp_link_fail (PpLink *self, GError *error);

/* A link over a non-blocking descriptor, which the caller closes. */
typedef struct
{
  PpLink link;
  int fd;
  gboolean is_socket;
  gpointer tag;
  char *lost_message; /* the error message for when the far end closes */
  GByteArray *unsent;
  PpArrivals arrivals;
  PpDuty duty;
} PpFdLink;

/* Takes @lost_message. */
void pp_fd_link_start (PpFdLink *self, int fd, char *lost_message);
void pp_fd_link_pump (PpLink *link);
void pp_fd_link_write (PpLink *link, const guint8 *bytes, gsize length);
void pp_fd_link_clear (PpFdLink *self);
