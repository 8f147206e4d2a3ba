/* Who may do what. */

#include "actions/actor.h"

#include <pwd.h>
#include <unistd.h>

#include "auth/plugin.h"
#include "base/address.h"
#include "base/regex.h"
#include "base/slice.h"
#include "base/text.h"
#include "list/alias.h"
#include "list/config.h"
#include "list/flags.h"
#include "list/method.h"
#include "list/open.h"
#include "list/parameter.h"
#include "list/subscriber.h"

const struct actor actor_of_the_list = {"", CHANNEL_SHELL, .name = ""};

struct actor actor_begin_on_shell(struct list *list)
{
    const struct passwd *user = getpwuid(getuid());
    const char *name = user ? text_format("%s", user->pw_name) : text_format("uid %u", getuid());
    list_begin(list, name, "shell");
    return (struct actor){name, CHANNEL_SHELL, LEVEL_HIGHEST, .name = ""};
}

struct actor actor_by_mail(struct list *list, const char *address, int level)
{
    struct subscriber row;
    if (!subscriber_find(list->subscribers, slice_of(address), &row))
        return (struct actor){address, CHANNEL_MAIL, level, .name = ""};
    return (struct actor){row.address.s, CHANNEL_MAIL, level, true, row.flags, .name = row.name.s};
}

struct actor actor_on_web(struct list *list, const char *address, int level)
{
    struct actor actor = actor_by_mail(list, address, level);
    actor.channel = CHANNEL_WEB;
    return actor;
}

struct actor actor_as_poster(struct list *list, struct actor actor)
{
    struct subscriber owner;
    if (!actor.is_subscribed && alias_owner(list, slice_of(actor.address), &owner)) {
        actor.is_subscribed = true;
        actor.flags = owner.flags & FLAG_MODERATED;
        actor.owner = owner.address.s;
    }
    return actor;
}

static struct outcome as_admin(const struct actor *actor, int level)
{
    if (actor->level < level || actor->is_unofficial)
        return outcome_refused("not-authenticated", "");
    if (!(actor->flags & FLAG_ADMIN))
        return outcome_refused(actor->flags & FLAG_MODERATOR ? "only-moderator" : "not-admin",
                               actor->address);
    return OUTCOME_DONE;
}

/* By mail, the dot-file's ll-auth has asked for the level that this parameter names. */
static int level_for(const struct list *list, const struct actor *actor, const char *parameter)
{
    return actor->channel == CHANNEL_WEB ? (int)config_number(list, parameter) : LEVEL_SENDER;
}

static struct outcome may_administer(const struct list *list, const struct actor *actor)
{
    return as_admin(actor, level_for(list, actor, "admin.minlevel"));
}

static struct outcome as_oneself(const struct actor *actor, const char *address)
{
    if (!actor->is_subscribed || !address_equal(slice_of(actor->address), slice_of(address)))
        return outcome_refused("only-yourself", "");
    return actor->level < LEVEL_COOKIE ? outcome_refused("not-authenticated", "") : OUTCOME_DONE;
}

static struct outcome may_read(const struct list *list, const struct actor *actor)
{
    if (config_is(list, "archive.access", "public"))
        return OUTCOME_DONE;
    struct outcome right = config_is(list, "archive.access", "members")
                               ? as_oneself(actor, actor->address)
                               : as_admin(actor, (int)config_number(list, "admin.minlevel"));
    return outcome_failed(right) ? outcome_refused("archive-closed", "") : right;
}

/* No credential is handed out that is stronger than the proof behind it. */
static struct outcome may_vouch(const struct actor *actor, const char *method)
{
    int level = method_standard_level(method);
    if (level < 0)
        level = method_exists(method) ? plugin_level(method) : LEVEL_HIGHEST + 1;
    return level <= actor->level ? OUTCOME_DONE : outcome_refused("stronger-than-proof", method);
}

static struct outcome as_moderator(const struct actor *actor, int level)
{
    if (actor->level < LEVEL_SENDER || actor->is_unofficial)
        return outcome_refused("not-authenticated", "");
    if (!(actor->flags & FLAGS_OF_OFFICE))
        return outcome_refused("not-moderator", actor->address);
    return actor->level < level ? outcome_refused("proof-too-weak", "") : OUTCOME_DONE;
}

static struct outcome has_flag(const struct actor *actor, const char *letters)
{
    int flags = flags_read(slice_of(letters));
    if (actor->level < LEVEL_SENDER)
        return outcome_refused("not-authenticated", "");
    return flags > 0 && actor->flags & (unsigned)flags
               ? OUTCOME_DONE
               : outcome_refused("not-for-you", actor->address);
}

static struct outcome may_post(const struct list *list, const struct actor *actor)
{
    if (config_is(list, "post.policy", "admins") && !(actor->flags & FLAG_ADMIN))
        return outcome_refused("post-admins-only", actor->address);
    if (!config_is(list, "post.policy", "open") && !actor->is_subscribed)
        return outcome_refused("post-members-only", actor->address);
    return OUTCOME_DONE;
}

/* People speak for themselves once they have confirmed. Leaving may need less. */
static struct outcome may_come_or_go(const struct list *list, const struct actor *actor,
                                     enum deed deed, const char *address)
{
    if (!address_equal(slice_of(actor->address), slice_of(address)))
        return may_administer(list, actor);
    if (actor->flags & FLAG_ADMIN)
        return actor->level >= config_number(list, "admin.minlevel")
                   ? OUTCOME_DONE
                   : outcome_refused("leave-as-admin", "");
    if (actor->level >= LEVEL_COOKIE)
        return OUTCOME_DONE;
    if (deed == DEED_LEAVE && !(actor->flags & FLAG_MODERATOR) &&
        (actor->has_ticket || config_is(list, "unsubscribe.confirm", "no")))
        return OUTCOME_DONE;
    return outcome_refused("not-authenticated", "");
}

/* A pattern that is too hard to match forbids. */
static struct outcome may_set(const struct list *list, const struct actor *actor, const char *name)
{
    const char *allow = "admin.setconfigallow";
    const char *refuse = "admin.setconfigrefuse";
    struct outcome outcome = may_administer(list, actor);
    if (outcome_failed(outcome))
        return outcome;
    if (parameter_find(slice_of(name)) && parameter_find(slice_of(name))->shell_only)
        return outcome_refused("shell-only", "");
    if (*config_get(list, allow))
        return config_matches(list, allow, slice_of(name), false) == MATCH_YES
                   ? outcome
                   : outcome_refused("forbidden", allow);
    if (config_matches(list, refuse, slice_of(name), false) != MATCH_NO)
        return outcome_refused("forbidden", refuse);
    return outcome;
}

struct outcome actor_may(const struct list *list, const struct actor *actor, enum deed deed,
                         const char *object)
{
    if (actor->channel == CHANNEL_NONE)
        return outcome_refused("not-authenticated", "");
    if (actor->channel == CHANNEL_SHELL)
        return OUTCOME_DONE;

    switch (deed) {
    case DEED_POST:
        return may_post(list, actor);
    case DEED_JOIN:
    case DEED_LEAVE:
        return may_come_or_go(list, actor, deed, object);
    case DEED_SERVE_ONESELF:
        return as_oneself(actor, object);
    case DEED_READ_ARCHIVE:
        return may_read(list, actor);
    case DEED_VOUCH:
        return may_vouch(actor, object);
    case DEED_MOVE_ADMIN:
        return outcome_refused("admin-moves-on-shell", "");
    case DEED_SEE_HELD:
        return as_moderator(actor, level_for(list, actor, "moderate.minlevel"));
    case DEED_DECIDE:
        return as_moderator(actor, (int)config_number(list, "moderate.minlevel"));
    case DEED_ADMINISTER:
        return may_administer(list, actor);
    case DEED_SET:
        return may_set(list, actor, object);
    case DEED_ALLOW:
        return may_set(list, actor, "post.policy");
    case DEED_NAME_PLUGIN:
        return outcome_refused("value-choice", METHOD_NAMES);
    case DEED_APPOINT:
        return outcome_refused("admin-on-shell-only", "");
    case DEED_ABDICATE:
        return outcome_refused("last-admin", "");
    case DEED_USE_ADDRESS:
        return has_flag(actor, object);
    case DEED_ENROL:
        break;
    }
    return outcome_refused("shell-only", "");
}
