/* ll-reply: send the answer that ll-admin stored, and the mail that its commands caused. */

#include "list/config.h"
#include "notice/report.h"
#include "send/outbox.h"
#include "steps/step.h"

static const struct program program = {
    .name = "ll-reply",
    .usage = "DIR",
    .help = "Mails an administrator the results that ll-admin stored, and sends the outbox.\n",
    .least = 1,
    .most = 1,
};

int main(int argc, char **argv)
{
    struct step step = step_begin(program, argc, argv);
    config_refresh(step.list);
    return report_send(step.list, step_id(&step)) && outbox_flush(step.list) ? 0 : EXIT_TEMPORARY;
}
