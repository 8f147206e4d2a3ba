/* Passes. Here alone a step waits for PROG instead of becoming it: it must see how that ends. */

#include "steps/pass.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/file.h"
#include "base/process.h"
#include "base/record.h"
#include "base/text.h"
#include "chain/delivery.h"
#include "chain/dotfile.h"
#include "list/credential.h"
#include "list/list.h"
#include "list/state.h"
#include "store/table.h"
#include "store/transaction.h"

static const char *pass_path(struct step *step)
{
    const char *recipient = text_lower(slice_of(text_or_empty(step->delivery.recipient)));
    return state_path_about(step->list, STATE_PASSES,
                            text_format("%s %s", step_id(step), recipient));
}

static _Noreturn void use(struct step *step, const char *path)
{
    transaction_commit(step->list->txn);
    int fd = file_claim(list_file(step->list, path));
    if (fd < 0)
        die(EXIT_TEMPORARY, "another delivery is going on with this message; try again later");
    struct slice pass = file_map(fd, path);
    if (record_get(pass, "exit")) /* the same answer as then, so that later lines fare the same */
        exit((int)record_number(pass, "exit"));

    struct delivery delivery = delivery_load(pass);
    int status = process_run(step->next, delivery_environment(&delivery), record_body(pass));
    if (dotfile_fate(status) == FATE_DEFERRED)
        exit(status < 256 ? status : EXIT_TEMPORARY);

    step_lock(step);
    transaction_write(step->list->txn, path, slice_of(text_format("exit %d\n", status)));
    transaction_commit(step->list->txn);
    exit(status);
}

/* Since the pass was issued, its holder may have gone, or the list may have come to ask for more.
 */
static bool is_still_good(struct step *step, struct slice pass, int level)
{
    struct delivery then = delivery_load(pass);
    struct slice author = slice_of(step->author.address);
    return table_get(step->list->subscribers, author).len &&
           credential_data(step->list->credentials, author, text_or_empty(then.method)).len &&
           slice_number(slice_of(text_or_empty(then.level))) >= level;
}

void pass_honour(struct step *step, int level)
{
    const char *path = pass_path(step);
    struct slice pass;
    if (!file_map_path(list_file(step->list, path), &pass))
        return;
    if (record_get(pass, "exit") || is_still_good(step, pass, level))
        use(step, path);
}

void pass_issue(struct step *step, struct slice clean)
{
    const char *path = pass_path(step);
    stralloc record = {0};
    delivery_save(&record, &step->delivery);
    record_add_body(&record, clean);
    transaction_write(step->list->txn, path, text_keep(&record));
    list_log(step->list, "spent a one-time proof");
    use(step, path);
}
