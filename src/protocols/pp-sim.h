/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/pp-time.h"

/* A simulated board: firmware and a little physics behind a UART. Like a driver it does no I/O and reads no
 * clock, so tests run it in virtual time. A model's own struct begins with a PpSim. */
typedef struct _PpSim PpSim;
typedef struct _PpSimModel PpSimModel;

#define PP_SIM_STEP PP_MS (1)
#define PP_SIM_LONGEST_CATCH_UP PP_SECONDS (2)

struct _PpSimModel
{
  const char *name;  /* what follows "sim:": the protocol's name, or that and a suffix, as in "asip-uno" */
  const char *title; /* marked with N_() */
  guint baud;        /* bytes cross at this rate; 0 is native USB, where they cross at once */
  PpTime boot_time;  /* above 0, opening the port resets the board, which then ignores input for that long */
  gsize size;
  gconstpointer variant; /* data private to the model */

  /* Sets up the world, and whatever survives a reset. Optional, as are finalize, set and get. */
  void (*init) (PpSim *sim);
  void (*finalize) (PpSim *sim);

  /* The firmware starts: at power-on, and after each reset. */
  void (*boot) (PpSim *sim);
  void (*receive) (PpSim *sim, const guint8 *bytes, gsize length);
  void (*step) (PpSim *sim);

  /* Stimuli and faults go in, and what an instrument would see at the chip comes out. FALSE for an unknown
   * key. */
  gboolean (*set) (PpSim *sim, const char *key, double value);
  gboolean (*get) (PpSim *sim, const char *key, double *value);

  const char *profile; /* the text of one that it comes with, or NULL */
};

struct _PpSim
{
  const PpSimModel *model;
  PpTime now;
  GRand *random; /* seeded alike in every run */

  /* The rest belongs to the functions below. */
  GByteArray *arriving;
  GByteArray *leaving;
  GByteArray *output;
  GPtrArray *harms;
  PpTime boot_at;
  guint baud;
  guint bit_credit;
  gboolean silent;
  gboolean resets_on_open;
};

/* For models. */
void pp_sim_send (PpSim *self, const void *bytes, gsize length);
void pp_sim_printf (PpSim *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Bytes that have yet to leave the UART; real firmware blocks when its 64-byte buffer is full. */
gsize pp_sim_get_backlog (PpSim *self);

/* Notes that the host did something that would crash, corrupt or overrun the real firmware. Tests fail on it.
 */
void pp_sim_harm (PpSim *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The chip restarts: bytes in transit are lost, and boot runs after the model's boot time. */
void pp_sim_reset (PpSim *self);

/* For hosts. The board is running when this returns. */
PpSim *pp_sim_new (const PpSimModel *model, PpTime now);
void pp_sim_free (PpSim *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSim, pp_sim_free)

/* A host has opened the port. */
void pp_sim_open (PpSim *self);
void pp_sim_feed (PpSim *self, const guint8 *bytes, gsize length);
void pp_sim_advance (PpSim *self, PpTime now);

/* What has reached the host's end. The caller removes what it has taken. */
GByteArray *pp_sim_get_output (PpSim *self);

/* Descriptions of the first harms done. */
GPtrArray *pp_sim_get_harms (PpSim *self);

/* Besides the model's keys there are "silent" (1: it neither receives nor sends), "reset" (any value),
 * "baud", and "autoreset" (0: opening the port does not reset it); and "harms", their number, can be read. */
gboolean pp_sim_set (PpSim *self, const char *key, double value);
gboolean pp_sim_get (PpSim *self, const char *key, double *value);
