/* The mail that a list writes itself, composed from a text. */

#ifndef LL_NOTICE_NOTICE_H
#define LL_NOTICE_NOTICE_H

#include "base/address.h"
#include "base/slice.h"
#include "list/list.h"

struct notice {
    const char *text; /* its name */
    struct person to;
    const char *from;        /* the extension that it comes from, and that replies go to */
    const char *in_reply_to; /* a Message-ID */
    bool as_comments;        /* so that it is safe to quote back to the admin address */

    /* The blanks, besides {address} and {name} of the recipient. */
    const char *who, *subject, *detail;
    const char *page; /* for {link}; by default the list's first. With no pages that line goes */
    int proof_level;  /* that the commands which it suggests need; {proof} shows how to give that */
    struct slice content; /* for a line that is just {content}; already laid out */

    struct slice enclosure;    /* a message to attach; a large one is cut short */
    const struct slice *posts; /* or several, whole, ended by one without s */
};

/* The header fields that all of the list's own mail has, up to the Content- fields. */
void notice_add_header(stralloc *mail, const struct list *list, const struct notice *notice,
                       const char *subject);

/* The subject and the body that the notice's text gives. */
struct slice notice_render(const struct list *list, const struct notice *notice,
                           const char **subject);

struct slice notice_compose(const struct list *list, const struct notice *notice);

/* Composes the notice and puts it in the transaction's outbox. */
void notice_queue(struct list *list, const struct notice *notice);

/*
 * Queues a copy for each who has one of these flags and gets mail, and returns how many that is. If
 * none does, the list's owner gets one, and those whose mail bounces are tried all the same.
 */
unsigned notice_queue_for(struct list *list, unsigned flags, struct notice notice);

/* List-Id: and the fields of RFC 2369. */
void notice_add_list_fields(stralloc *mail, const struct list *list);

#endif
