/* Rules. */

#include "web/page-rules.h"

#include <stdint.h>

#include "actions/member.h"
#include "actions/outcome.h"
#include "actions/ruleset.h"
#include "base/utf8.h"
#include "catalogue/browse.h"
#include "http/form.h"
#include "http/view.h"
#include "list/rule.h"
#include "web/gate.h"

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
