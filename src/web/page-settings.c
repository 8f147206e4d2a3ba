/* Settings. */

#include "web/page-settings.h"

#include <string.h>

#include "actions/actor.h"
#include "actions/outcome.h"
#include "actions/setting.h"
#include "base/text.h"
#include "http/cgi.h"
#include "http/form.h"
#include "http/view.h"
#include "list/config.h"
#include "list/parameter.h"
#include "web/gate.h"
#include "web/theme.h"

#define DESCRIPTION "local.description"

enum { GROUPS = 5 };

static void add_choices(struct view *item, const struct parameter *parameter, const char *value)
{
    for (struct slice rest = slice_of(parameter->values); rest.len;) {
        struct slice word = slice_word(&rest);
        struct view choice = {0};
        view_put(&choice, "choice", word);
        view_flag(&choice, "is-chosen", slice_is(word, value));
        view_add(item, "choices", &choice);
    }
}

/* A value that was refused stays in its field, to be corrected. */
static void add_setting(struct visit *visit, struct view *group, const char *name)
{
    const struct parameter *parameter = parameter_find(slice_of(name));
    const char *stored = config_get(visit->list, name), *value = stored;
    const char *help = theme_word(&visit->theme, text_format("help-%s", name));
    if (visit->status != HTTP_OK && form_has(visit->cgi.form, name) &&
        strcmp(visit_field(visit, name), visit_field(visit, text_format("was-%s", name))) != 0)
        value = visit_field(visit, name);

    struct view item = {0};
    view_set(&item, "name", name);
    view_set(&item, "stored", stored);
    view_set(&item, "value", value);
    view_set(&item, "help", help ? help : parameter->help);
    view_set(&item, "usual", parameter->fallback);
    view_flag(&item, "is-locked",
              outcome_failed(actor_may(visit->list, &visit->login.actor, DEED_SET, name)));
    if (parameter->type == TYPE_CHOICE)
        add_choices(&item, parameter, value);
    view_add(group, "settings", &item);
}

/* From what a club changes first to what it never does. The word "group-N" is the heading. */
static int group_of(const char *name)
{
    static const char *const groups[] = {"list local", "subscribe unsubscribe", "post",
                                         "digests archive"};
    struct slice rest = slice_of(name), prefix = slice_cut(&rest, '.');
    if (slice_among_nocase(slice_of(name), "list.address list.addressdb list.delimiter"))
        return GROUPS;
    for (int i = 0; i < GROUPS - 1; i++)
        if (slice_among_nocase(prefix, groups[i]))
            return i + 1;
    return GROUPS;
}

void settings_show(struct visit *visit)
{
    const char **names = config_names(visit->list);
    for (int number = 1; number <= GROUPS; number++) {
        struct view group = {0};
        view_set(&group, "group", theme_word(&visit->theme, text_format("group-%d", number)));
        for (const char **name = names; *name; name++)
            if (group_of(*name) == number)
                add_setting(visit, &group, *name);
        if (group_of(DESCRIPTION) == number && !*config_get(visit->list, DESCRIPTION))
            add_setting(visit, &group, DESCRIPTION);
        view_add(&visit->view, "groups", &group);
    }
    visit_show_form(visit, "settings");
}

static void assign(struct visit *visit, const char *name, const char *value, const char *was)
{
    const char *now = parameter_find(slice_of(name)) ? config_get(visit->list, name) : "";
    bool is_stale = was && !slice_is(slice_trim(slice_of(now)), was) && strcmp(now, value) != 0;
    struct outcome outcome =
        is_stale ? outcome_refused("changed-since", now)
                 : setting_assign(visit->list, &visit->login.actor, name, slice_of(value));
    if (outcome_failed(outcome))
        visit->status = HTTP_BAD_REQUEST;
    visit_report(visit, name, outcome);
}

void settings_act(struct visit *visit)
{
    size_t count = 0;
    gate_lock(visit);
    for (const struct form *field = visit->cgi.form; field->name; field++) {
        const char *value = text_string(slice_trim(field->value));
        const char *was = visit_field(visit, text_format("was-%s", field->name));
        if (parameter_find(slice_of(field->name)) && strcmp(value, was) != 0) {
            assign(visit, field->name, value, was);
            count++;
        }
    }
    if (*visit_field(visit, "new-name"))
        assign(visit, visit_field(visit, "new-name"), visit_field(visit, "new-value"), NULL);
    else if (!count)
        visit_say(visit, "said-unchanged", "");
    gate_commit(visit);
}
