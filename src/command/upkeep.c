/* Administrators' commands for what else would need the shell. */

#include "command/upkeep.h"

#include "actions/enrol.h"
#include "actions/erasure.h"
#include "actions/outcome.h"
#include "actions/reading.h"
#include "actions/undo.h"
#include "actions/wording.h"
#include "base/address.h"
#include "base/text.h"
#include "command/deciding.h"
#include "command/textblock.h"
#include "list/list.h"
#include "list/method.h"
#include "notice/layout.h"
#include "notice/texts.h"

bool upkeep_fits_id(struct slice arguments)
{
    return !slice_find_char(arguments, ' ') && deciding_fits_ids(arguments);
}

bool upkeep_fits_text(struct slice arguments)
{
    return !slice_find_char(arguments, ' ');
}

bool upkeep_fits_address(struct slice arguments)
{
    return slice_find_char(arguments, '@') && !slice_find_char(arguments, ' ');
}

bool upkeep_fits_credential(struct slice arguments)
{
    return upkeep_fits_address(slice_word(&arguments)) && !slice_find_char(arguments, ' ');
}

bool upkeep_fits_number(struct slice arguments)
{
    return slice_number(arguments) >= 0;
}

/* Of the many changes that one message may have made, only so many of each kind are shown. */
enum { MOST_SHOWN = 100 };

struct hearing {
    struct session *session;
    stralloc lines;
    size_t done, left;
};

static void hear(void *context, const char *what, struct outcome outcome)
{
    struct hearing *hearing = context;
    const struct list *list = hearing->session->list;
    bool is_done = outcome.status == STATUS_DONE;
    if (++*(is_done ? &hearing->done : &hearing->left) > MOST_SHOWN)
        return;
    layout_entry(&hearing->lines, slice_of(phrase(list, is_done ? "undo-did" : "undo-did-not",
                                                  session_shorten(slice_of(what)))));
    if (outcome.phrase)
        layout_entry(&hearing->lines,
                     slice_of(text_format("    %s", phrase(list, outcome.phrase, outcome.detail))));
}

void upkeep_undo(struct session *session, const struct item *item)
{
    enum { MOST_UNDOS = 100 };
    struct hearing hearing = {.session = session};
    struct outcome outcome =
        outcome_error(item->arguments.len ? "too-much-asked" : "undo-unknown", "");
    if (item->arguments.len && session->undos++ < MOST_UNDOS)
        outcome = undo_run(&session->batch, text_string(slice_trim_end(item->arguments, ".,!")),
                           (struct undo_listener){hear, &hearing});
    if (!outcome_failed(outcome))
        outcome = outcome_done("undo-count",
                               text_format("%zu/%zu", hearing.done, hearing.done + hearing.left));
    session_report(session, session_describe(item), outcome);
    text_add(&session->results, text_keep(&hearing.lines));
}

static struct outcome set_text(struct session *session, const char *name, struct textblock block)
{
    struct slice now;
    struct outcome outcome = wording_get(session->list, session->actor, name, &now);
    if (outcome_failed(outcome))
        return outcome;
    if (block.tag && !strcmp(block.tag, textblock_tag(block.text)))
        return outcome_unchanged(slice_equal(now, block.text) ? "already-so" : "text-untouched");
    if (block.tag && strcmp(block.tag, textblock_tag(now)) != 0 && !slice_equal(now, block.text))
        return outcome_refused("text-changed-since", name);
    return wording_set(session->list, session->actor, name, block.text);
}

void upkeep_settext(struct session *session, const struct item *item)
{
    struct outcome outcome = outcome_error(item->lines.s ? item->problem : "settext-syntax", "");
    if (!outcome.phrase)
        outcome = set_text(session, text_lower(item->arguments), textblock_read(item->lines));
    session_report(session, session_describe(item), outcome);
}

void upkeep_credential(struct session *session, const struct item *item)
{
    struct slice method = item->arguments;
    struct person person;
    struct outcome outcome = outcome_error(address_parse(slice_word(&method), &person), "");
    if (!outcome.phrase)
        outcome = enrol_issue(session->list, session->actor, &session->batch.stock, person.address,
                              text_lower(method));
    /* A word that is no method may be a password. */
    bool is_method = method_standard_level(text_lower(method)) >= 0;
    struct slice shown =
        is_method ? item->arguments : slice_upto(item->arguments, item->arguments.len - method.len);
    session_report(session, text_format("credential %s", session_shorten(slice_trim(shown))),
                   outcome);
}

void upkeep_forget(struct session *session, const struct item *item)
{
    struct person person;
    struct outcome outcome = outcome_error(address_parse(item->arguments, &person), "");
    if (!outcome.phrase)
        outcome = erasure_order(&session->batch, person.address);
    session_report(session, session_describe(item), outcome);
}

void upkeep_remove(struct session *session, const struct item *item)
{
    session_report(session, session_describe(item),
                   reading_remove(session->list, session->actor, slice_number(item->arguments)));
}
