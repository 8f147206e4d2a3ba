/*
 * The room in a folder of held mail, and whose mail gives way when that is full. Each folder has
 * an order: a file with a line for each message, the oldest first.
 */

#ifndef LL_ACTIONS_ROOM_H
#define LL_ACTIONS_ROOM_H

#include "base/token.h"
#include "list/list.h"
#include "list/state.h"

/* Mail gives way only to mail of its own standing or a higher one. */
enum standing {
    STANDING_STRANGER = 's',
    STANDING_JOINER = 'j', /* a stranger who has confirmed their address */
    STANDING_MEMBER = 'm',
};

/* Whether the moderators know of it. */
enum news { NEWS_TOLD = 't', NEWS_UNTOLD = 'u', NEWS_OF_SPAM = 'x' };

struct place {
    char token[TOKEN_LENGTH + 1];
    char owner[TOKEN_LENGTH + 1]; /* a keyed hash of the author's address */
    char standing, news;
    size_t size;
    bool is_fixed; /* it does not give way */
    bool is_gone;
};

struct room {
    enum state folder;
    struct place *places;
    size_t count;
};

/* Mail that is not in the order, having been held before there was one, comes first and is fixed.
 */
struct room room_read(const struct list *list, enum state folder);
void room_write(struct list *list, const struct room *room);

/* Whether someone has agreed to the held message at this path; see hold_release. */
bool room_is_released(const struct list *list, const char *path);

/* Enters a newcomer, and drops and logs what must give way. Returns false if there is no room. */
bool room_admit(struct list *list, enum state folder, struct place newcomer);

/* Removes the orders of folders that are empty, or that the transaction empties. */
void room_tidy(struct list *list);

#endif
