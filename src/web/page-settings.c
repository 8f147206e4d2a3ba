/* Settings, rules and texts. */

#include "web/page-settings.h"

#include <stdint.h>
#include <string.h>

#include "actions/actor.h"
#include "actions/member.h"
#include "actions/outcome.h"
#include "actions/ruleset.h"
#include "actions/setting.h"
#include "actions/wording.h"
#include "base/text.h"
#include "base/token.h"
#include "base/utf8.h"
#include "catalogue/browse.h"
#include "http/cgi.h"
#include "http/form.h"
#include "http/view.h"
#include "list/config.h"
#include "list/parameter.h"
#include "list/rule.h"
#include "list/state.h"
#include "notice/texts.h"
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

void rules_page_show(struct visit *visit)
{
    struct window window = visit_window(visit, 200);
    const char *wanted = form_get(visit->cgi.query, "q");
    struct slice lines = SLICE("");
    struct outcome outcome = ruleset_show(visit->list, &visit->login.actor, &lines);
    if (outcome_failed(outcome))
        visit_report(visit, "", outcome);
    int64_t count = 0;
    for (struct slice line; slice_line(&lines, &line);) {
        if ((*wanted && !slice_find_nocase(line, wanted)) || ++count <= window.skip ||
            count > window.skip + window.most)
            continue;
        struct view item = {0};
        view_put(&item, "action", slice_word(&line));
        view_put(&item, "match", line);
        view_add(&visit->view, "rules", &item);
    }
    view_set(&visit->view, "q", wanted);
    visit_add_pager(visit, window, count > window.skip + window.most);
    visit_show_form(visit, "rules");
}

void rules_page_act(struct visit *visit)
{
    struct batch batch = {visit->list, .actor = &visit->login.actor};
    enum rule_action action = rule_action_named(slice_of(visit_field(visit, "action")));
    bool is_removal = form_has(visit->cgi.form, "remove");
    const char *match = visit_field(visit, is_removal ? "remove" : "match");
    struct outcome outcome = outcome_error("rule-action", "");
    gate_lock(visit);
    if (!utf8_is_plain(slice_of(match)))
        outcome = outcome_error("unreadable", "");
    else if (is_removal)
        outcome = ruleset_remove(&batch, RULE_NONE, slice_of(match));
    else if (action)
        outcome = ruleset_add(&batch, action, slice_of(match));
    member_finish(&batch);
    visit_report(visit, match, outcome);
    if (outcome_failed(outcome) && !is_removal)
        view_set(&visit->view, "typed", match);
    gate_commit(visit);
}

void texts_page_show(struct visit *visit)
{
    for (const char **name = wording_names(); *name; name++) {
        struct slice text = texts_get(visit->list, *name);
        struct view item = {0};
        view_set(&item, "name", *name);
        view_flag(&item, "is-own", !slice_equal(text, texts_installed(visit->list, *name)));
        if (slice_skip(&text, "Subject:"))
            view_put(&item, "subject", slice_cut(&text, '\n'));
        view_add(&visit->view, "texts", &item);
    }
    visit_show(visit, "texts");
}

static struct slice text_now(struct visit *visit)
{
    struct slice text;
    if (outcome_failed(wording_get(visit->list, &visit->login.actor, visit->rest, &text)))
        visit_fail(visit, HTTP_NOT_FOUND);
    return text;
}

static const char *tag_of(struct visit *visit, struct slice text)
{
    return token_keyed(state_key(visit->list), "text", text);
}

void text_page_show(struct visit *visit)
{
    struct slice text = text_now(visit);
    view_set(&visit->view, "heading", visit->rest);
    view_set(&visit->view, "tag", tag_of(visit, text));
    view_put(&visit->view, "content",
             visit->status == HTTP_OK ? text : form_bytes(visit->cgi.form, "content"));
    visit_show_form(visit, "text");
}

void text_page_act(struct visit *visit)
{
    struct slice text =
        slice_trim_end(text_unix_lines(form_bytes(visit->cgi.form, "content")), "\n");
    text = visit_does(visit, "restore") || !text.len
               ? SLICE("")
               : slice_of(text_format("%.*s\n", SLICE_ARG(text)));
    gate_lock(visit);
    struct outcome outcome = form_is(visit->cgi.form, "tag", tag_of(visit, text_now(visit)))
                                 ? wording_set(visit->list, &visit->login.actor, visit->rest, text)
                                 : outcome_refused("text-changed-since", "");
    if (outcome_failed(outcome))
        visit->status = HTTP_BAD_REQUEST;
    visit_report(visit, "", outcome);
    gate_commit(visit);
}
