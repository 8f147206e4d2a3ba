/* The checks on an assignment, in the order in which the manual gives them. */

#include "actions/setting.h"

#include "base/regex.h"
#include "list/config.h"
#include "list/method.h"

static enum match rule_matches(const struct list *list, const char *rule, const char *name)
{
    const char *problem;
    struct regex *regex = regex_compile(slice_of(config_get(list, rule)), false, &problem);
    enum match match = regex_match(regex, slice_of(name));
    regex_free(regex);
    return match;
}

/* The rule that forbids the name, or NULL. A pattern too hard to match forbids it too. */
static const char *forbidding_rule(const struct list *list, const char *name)
{
    const char *allow = "admin.setconfigallow", *refuse = "admin.setconfigrefuse";
    if (*config_get(list, allow))
        return rule_matches(list, allow, name) == MATCH_YES ? NULL : allow;
    return !*config_get(list, refuse) || rule_matches(list, refuse, name) == MATCH_NO ? NULL
                                                                                      : refuse;
}

static struct outcome check_by_mail(const struct list *list, const struct parameter *parameter,
                                    const char *name, struct slice value)
{
    if (parameter->shell_only)
        return (struct outcome){STATUS_REFUSED, "shell-only", ""};
    if (parameter->type == TYPE_METHOD && method_standard_level(text_string(value)) < 0)
        return (struct outcome){STATUS_REFUSED, "value-choice", METHOD_NAMES};
    const char *rule = forbidding_rule(list, name);
    return (struct outcome){rule ? STATUS_REFUSED : STATUS_DONE, "forbidden", rule};
}

struct outcome setting_assign(struct actor *actor, const char *name, struct slice value)
{
    const struct list *list = actor->txn->list;
    const struct parameter *parameter = parameter_find(slice_of(name));
    if (!parameter) {
        const char *meant = parameter_guess(slice_of(name));
        return (struct outcome){STATUS_ERROR, meant ? "no-such-parameter-but" : "no-such-parameter",
                                meant};
    }
    const char *old = config_get(list, name);
    struct flaw flaw = parameter_check(list, parameter, &value);
    if (flaw.phrase)
        return (struct outcome){STATUS_ERROR, flaw.phrase, flaw.detail};
    if (slice_equal(value, slice_of(old)) && !config_problem(list, name))
        return (struct outcome){STATUS_UNCHANGED, NULL, NULL};
    if (actor->by_mail) {
        struct outcome outcome = check_by_mail(list, parameter, name, value);
        if (outcome.status != STATUS_DONE)
            return outcome;
    }
    const char *path = text_format("config/%s", name);
    if (value.len)
        transaction_write(actor->txn, path, slice_of(text_format("%.*s\n", SLICE_ARG(value))));
    else
        transaction_remove(actor->txn, path);
    transaction_log(actor->txn, text_format("setconfig %s = %.*s", name, SLICE_ARG(value)), old);
    return (struct outcome){STATUS_DONE, NULL, old};
}
