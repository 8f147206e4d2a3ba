/*
 * A file in the outbox, claimed by one program while that sends it. It has any number of parcels.
 *
 * A parcel is two netstrings: its kind with its sender, and the message. Then come the recipients,
 * each as a mark, the address and a NUL; and then a NUL. Progress is noted by overwriting marks:
 * a write of one byte, which no crash can tear.
 */

#ifndef LL_SEND_SPOOL_H
#define LL_SEND_SPOOL_H

#include "base/slice.h"
#include "send/parcel.h"
#include "store/store.h"

enum parcel_kind {
    PARCEL_FIXED = 'F', /* one return address for all */
    PARCEL_VERP = 'V',  /* one for each recipient; any other letter is read as this */
};

enum {
    MARK_DONE = 'X',     /* this recipient */
    MARK_ALL_DONE = 'D', /* this recipient, and all before them in the parcel */
};

struct spool {
    struct store *store;
    const char *path;
    int fd;
    struct slice bytes;
    bool has_unsynced_marks;
};

/* Returns false if the file is gone, or if another program is sending it. */
bool spool_claim(struct spool *spool, struct store *store, const char *path);
void spool_release(struct spool *spool);

/* Takes a parcel off *rest, from its first recipient who may be waiting. False means damage. */
bool spool_next_parcel(struct slice *rest, struct parcel *parcel);

/* Takes those who are done off the front of the recipients, and says whether any is left. */
bool spool_skip_done(struct slice *recipients);

/* Each address is one in the file. The marks must be synced before more is sent. */
void spool_mark(struct spool *spool, const struct slice *addresses, size_t count, char mark);
void spool_sync(struct spool *spool);

/* Marks a recipient as done, and overwrites their address. */
void spool_strike(struct spool *spool, struct slice address);

/* For a file that stays: erases the messages that have gone, which may hold passwords, and syncs.
 */
void spool_settle(struct spool *spool);

/* How many recipients wait in these bytes of a file. */
size_t spool_waiting(struct slice bytes);

#endif
