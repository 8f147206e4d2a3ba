/* ll-post: send a post to the subscribers, archive it, and keep it for the next digest. */

#include "actions/digest.h"
#include "actions/outgoing.h"
#include "base/record.h"
#include "list/config.h"
#include "send/outbox.h"

static const struct program program = {
    .name = "ll-post",
    .usage = "DIR",
    .help = "Distributes the message to the list, once. It asks no questions; ll-gate does.\n",
    .least = 1,
    .most = 1,
};

static int64_t next_number(struct transaction *txn)
{
    struct slice record;
    transaction_read(txn, "state/sequence", &record);
    int64_t last = record_number(record, "post"), number = last < 0 ? 1 : last + 1;
    transaction_write(txn, "state/sequence",
                      slice_of(text_format("post %lld\n", (long long)number)));
    return number;
}

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    config_refresh(step.list);
    struct slice post =
        step.message.problem ? SLICE("") : dress_post(&step); /* it may wait for DNS */
    struct transaction *txn = step_transaction(&step);
    if (step.message.problem)
        step_refuse(&step, txn, step.message.problem, "");
    if (step_has(&step, "posted"))
        step_finish(&step, txn, 0);

    int64_t number = next_number(txn);
    struct audience audience = outbox_broadcast(txn, post, number, 0);
    if (audience.digest_readers)
        digest_add(txn, number, post);
    if (config_is(step.list, "archive.enable", "yes"))
        output_add(transaction_stream(txn, text_format("archive/new/%s", maildir_name())), post);
    transaction_log(txn, text_format("post %lld to %zu", (long long)number, audience.reached), "");
    step_record(&step, txn, "posted");
    step_finish(&step, txn, 0);
}
