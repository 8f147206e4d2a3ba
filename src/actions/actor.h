/* Who asks for something, and what they may do. An actor that is all zeros may do nothing. */

#ifndef LL_ACTIONS_ACTOR_H
#define LL_ACTIONS_ACTOR_H

#include "actions/outcome.h"
#include "list/list.h"

enum channel { CHANNEL_NONE, CHANNEL_MAIL, CHANNEL_WEB, CHANNEL_SHELL };

struct actor {
    const char *address; /* "" if unknown; on the shell, the name of the user */
    enum channel channel;
    int level; /* of the proof that they are who they say */

    /* Their row when they began. What they then change about themselves counts next time. */
    bool is_subscribed;
    unsigned flags;
    const char *name;

    bool is_suspect;    /* the MTA's filter has marked their message as spam */
    bool is_unofficial; /* the proof is no credential on record, so it opens only their own row */
    bool has_ticket;    /* to leave: they hold the link from a post that went to this address */
    const char *owner;  /* the subscriber whose alias the address is; or NULL */
};

/* For what the list does or looks at by itself. It may do all that the shell may. */
extern const struct actor actor_of_the_list;

/* Begins a transaction in the name of the user who runs the program. */
struct actor actor_begin_on_shell(struct list *list);

/* Under the lock, so that a demotion that has committed always counts. */
struct actor actor_by_mail(struct list *list, const char *address, int level);
struct actor actor_on_web(struct list *list, const char *address, int level);

/* For posting, and only for that, an alias counts as a member who has its owner's flag M. */
struct actor actor_as_poster(struct list *list, struct actor actor);

enum deed {
    DEED_POST,
    DEED_JOIN,          /* the object is an address */
    DEED_LEAVE,         /* likewise */
    DEED_SERVE_ONESELF, /* see and change one's own row; likewise */
    DEED_READ_ARCHIVE,
    DEED_SEE_HELD,
    DEED_DECIDE,      /* on held mail */
    DEED_ADMINISTER,  /* see and change members, see the settings and the log */
    DEED_SET,         /* the object is a parameter, or "text." and a text's name */
    DEED_MOVE_ADMIN,  /* change an administrator's address */
    DEED_VOUCH,       /* hand out or keep alive a credential; the object is its method */
    DEED_ALLOW,       /* add a rule that lets posts through */
    DEED_NAME_PLUGIN, /* make the list run a method that is not a standard one */
    DEED_APPOINT,     /* an administrator */
    DEED_ABDICATE,    /* leave the list with no administrator */
    DEED_ENROL,       /* give or take any credential */
    DEED_USE_ADDRESS, /* a site's own, which is for those with one of the flags in the object */
};

/* Done, or refused with the reason. */
struct outcome actor_may(const struct list *list, const struct actor *actor, enum deed deed,
                         const char *object);

#endif
