/* Making room. */

#include "actions/room.h"

#include <stdio.h>
#include <sys/stat.h>

#include "base/directory.h"
#include "base/file.h"
#include "base/limit.h"
#include "base/map.h"
#include "base/pool.h"
#include "base/record.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/tally.h"
#include "store/transaction.h"

enum { MOST_HELD = 1000, MOST_HELD_BYTES = 128 << 20 };

static const char *order_path(enum state folder)
{
    return state_path(STATE_ORDERS, path_base(state_place(folder)));
}

static void copy_word(char to[TOKEN_LENGTH + 1], struct slice word)
{
    snprintf(to, TOKEN_LENGTH + 1, "%.*s", SLICE_ARG(word));
}

/* A line is "TOKEN OWNER STANDING NEWS SIZE". */
static struct place read_line(struct slice line)
{
    struct place place = {0};
    copy_word(place.token, slice_word(&line));
    copy_word(place.owner, slice_word(&line));
    place.standing = slice_first(slice_word(&line));
    place.news = slice_first(slice_word(&line));
    place.size = slice_number(line) > 0 ? (size_t)slice_number(line) : 0;
    return place;
}

static struct place unordered(const struct list *list, enum state folder, const char *name)
{
    struct place place = {.standing = STANDING_MEMBER, .news = NEWS_TOLD, .is_fixed = true};
    struct stat st;
    copy_word(place.token, slice_of(name));
    if (file_stat(list_file(list, state_path(folder, name)), &st))
        place.size = (size_t)st.st_size;
    return place;
}

/* The folder is the truth: a line whose message is gone is passed over. */
struct room room_read(const struct list *list, enum state folder)
{
    const char **names = state_names(list, folder);
    struct slice order;
    transaction_read(list->txn, order_path(folder), &order);
    struct map present = {0};
    struct map ordered = {0};
    for (const char **name = names; *name; name++)
        map_set(&present, slice_of(*name), SLICE(""));
    for (struct slice line; slice_line(&order, &line);)
        if (map_get(&present, slice_upto(line, TOKEN_LENGTH), NULL))
            map_set(&ordered, slice_upto(line, TOKEN_LENGTH), line);

    struct room room = {folder, .places = pool_alloc((present.count + 1) * sizeof *room.places)};
    for (const char **name = names; *name; name++)
        if (!map_get(&ordered, slice_of(*name), NULL))
            room.places[room.count++] = unordered(list, folder, *name);
    for (size_t i = 0; i < ordered.count; i++)
        room.places[room.count++] = read_line(map_value(&ordered, i));
    map_free(&present);
    map_free(&ordered);
    return room;
}

void room_write(struct list *list, const struct room *room)
{
    stralloc order = {0};
    for (const struct place *place = room->places; place < room->places + room->count; place++)
        if (*place->owner && !place->is_gone)
            text_add_format(&order, "%s %s %c %c %zu\n", place->token, place->owner,
                            place->standing, place->news, place->size);
    transaction_write(list->txn, order_path(room->folder), text_keep(&order));
}

static struct place *oldest_of(const struct room *room, char standing, const char *owner)
{
    for (struct place *place = room->places; place < room->places + room->count; place++)
        if (!place->is_fixed && !place->is_gone && place->standing == standing &&
            (!owner || !strcmp(place->owner, owner)))
            return place;
    return NULL;
}

/* Among members, whoever holds most gives way, so that a flood in one name hinders no other. */
static struct place *oldest_of_greediest(const struct room *room, bool by_size)
{
    struct share {
        size_t count, size;
    } most = {0};
    struct map shares = {0};
    const char *greediest = NULL;
    for (const struct place *place = room->places; place < room->places + room->count; place++) {
        if (place->is_gone || place->is_fixed || place->standing != STANDING_MEMBER)
            continue;
        struct share share = {0};
        struct slice stored;
        if (map_get(&shares, slice_of(place->owner), &stored))
            memcpy(&share, stored.s, sizeof share);
        share = (struct share){share.count + 1, share.size + place->size};
        map_set(&shares, slice_of(place->owner),
                (struct slice){(const char *)&share, sizeof share});
        /* A member's only post is never dropped: its author has been told that it is waiting. */
        bool can_spare = share.count > 1 || room->folder != STATE_MODERATION;
        if (can_spare && (by_size ? share.size > most.size : share.count > most.count)) {
            most = share;
            greediest = place->owner;
        }
    }
    map_free(&shares);
    return greediest ? oldest_of(room, STANDING_MEMBER, greediest) : NULL;
}

static struct place *next_to_go(const struct room *room, char standing, bool by_size)
{
    struct place *place = oldest_of(room, STANDING_STRANGER, NULL);
    if (!place && standing != STANDING_STRANGER)
        place = oldest_of(room, STANDING_JOINER, NULL);
    if (!place && standing == STANDING_MEMBER)
        place = oldest_of_greediest(room, by_size);
    return place;
}

static struct slice record_of(const struct list *list, const struct room *room,
                              const struct place *place)
{
    return file_read_start(list_file(list, state_path(room->folder, place->token)), 4096);
}

bool room_is_released(const struct list *list, const char *path)
{
    return slice_is(file_read_start(list_file(list, path), strlen("released ")), "released ");
}

static void drop_the_gone(struct list *list, const struct room *room)
{
    const char *kind = text_format("drop from %s to make room", state_place(room->folder));
    for (const struct place *place = room->places; place < room->places + room->count; place++) {
        if (!place->is_gone)
            continue;
        const char *line = text_format("%s: the mail from %s", kind,
                                       record_string(record_of(list, room, place), "author"));
        transaction_remove(list->txn, state_path(room->folder, place->token));
        if (place->standing == STANDING_STRANGER)
            tally_log(list, kind, line);
        else
            list_log(list, "%s", line);
    }
}

bool room_admit(struct list *list, enum state folder, struct place newcomer)
{
    struct room room = room_read(list, folder);
    struct place *last = &room.places[room.count++];
    *last = newcomer;
    size_t count = room.count;
    size_t bytes = 0;
    for (size_t i = 0; i < room.count; i++)
        bytes += room.places[i].size;

    while (count > MOST_HELD || bytes > MOST_HELD_BYTES) {
        struct place *victim = next_to_go(&room, newcomer.standing, bytes > MOST_HELD_BYTES);
        if (!victim)
            return false;
        victim->is_fixed =
            victim == last || room_is_released(list, state_path(folder, victim->token));
        victim->is_gone = !victim->is_fixed;
        count -= victim->is_gone;
        bytes -= victim->is_gone ? victim->size : 0;
    }
    drop_the_gone(list, &room);
    room_write(list, &room);
    return true;
}

void room_tidy(struct list *list)
{
    static const enum state folders[] = {STATE_COOKIES, STATE_REQUESTS, STATE_MODERATION};
    for (size_t i = 0; i < COUNT(folders); i++) {
        const char **name = state_names(list, folders[i]);
        while (*name && transaction_changes(list->txn, state_path(folders[i], *name)))
            name++;
        if (!*name)
            transaction_remove(list->txn, order_path(folders[i]));
    }
}
