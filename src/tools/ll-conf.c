/* ll-conf: show and set parameters. */

#include "actions/actor.h"
#include "actions/outcome.h"
#include "actions/setting.h"
#include "base/charset.h"
#include "base/error.h"
#include "base/input.h"
#include "base/limit.h"
#include "base/output.h"
#include "base/program.h"
#include "base/regex.h"
#include "base/slice.h"
#include "base/text.h"
#include "command/block.h"
#include "command/script.h"
#include "list/config.h"
#include "list/list.h"
#include "list/open.h"
#include "list/parameter.h"
#include "notice/texts.h"
#include "store/transaction.h"
#include "typed/lines.h"

static const struct program program = {
    .name = "ll-conf",
    .usage = "[--explain] DIR [REGEX] | DIR NAME=VALUE... | --import DIR",
    .help = "Prints the parameters whose names match, or sets parameters.\n\n"
            "  --explain  say what each parameter does and which values it takes\n"
            "  --import   set them from \"name = value\" lines on standard input\n",
    .options = "import explain",
    .least = 1,
    .most = ANY_NUMBER,
};

static void explain(const char *name)
{
    const struct parameter *parameter = parameter_find(slice_of(name));
    output_print("\n# %s\n# Values: %s. Default: %s.%s\n",
                 *parameter->help ? parameter->help : "For the site's own use.", parameter->values,
                 *parameter->fallback ? parameter->fallback : "unset",
                 parameter->shell_only ? " Shell only." : "");
}

static int show(const struct list *list, const char *pattern, bool explained)
{
    const char *problem;
    struct regex *regex = regex_compile(slice_of(pattern), false, &problem);
    if (!regex)
        die(EXIT_USAGE, "%s: %s", pattern, phrase_english(list, "bad-regex", problem));
    size_t shown = 0, invalid = 0;
    for (const char **name = config_names(list); *name; name++) {
        enum match match = regex_match(regex, slice_of(*name));
        if (match == MATCH_TOO_HARD)
            die(EXIT_REFUSED, "%s: %s", pattern, phrase_english(list, "regex-too-hard", ""));
        if (match == MATCH_NO)
            continue;
        if ((problem = config_problem(list, *name))) {
            complain("%s", problem);
            invalid++;
            continue;
        }
        if (explained)
            explain(*name);
        output_print("%s\n", block_line(*name, config_get(list, *name)));
        shown++;
    }
    regex_free(regex);
    const char *meant = parameter_guess(slice_of(pattern));
    if (!shown && !invalid)
        complain("%s: %s", pattern,
                 phrase_english(list, meant ? "no-such-parameter-but" : "nothing-matches", meant));
    return shown && !invalid ? 0 : EXIT_REFUSED;
}

static bool assign(struct list *list, const struct actor *actor, const struct item *item)
{
    struct outcome outcome = outcome_error(item->problem, item->detail);
    if (!item->problem)
        outcome = setting_assign(list, actor, text_string(item->name), item->arguments);
    if (outcome_failed(outcome))
        complain("%.*s: %s", SLICE_ARG(slice_upto(item->name, 200)),
                 phrase_english(list, outcome.phrase, outcome.detail));
    return !outcome_failed(outcome);
}

/* A regular expression may have an = too, but not after a mere name. */
static bool is_assignment(const char *operand)
{
    struct slice text = slice_of(operand);
    return *operand != '=' && slice_first(slice_from(text, slice_span_not(text, "=(?[\\^"))) == '=';
}

static struct script from_operands(const char **operand)
{
    struct script script = {0};
    stralloc items = {0};
    for (; *operand; operand++, script.count++) {
        if (!is_assignment(*operand))
            program_misuse("%s: expected NAME=VALUE, with no space around the =", *operand);
        struct item item = {.arguments = slice_of(*operand)};
        item.name = slice_trim(slice_cut(&item.arguments, '='));
        text_add_item(&items, item);
    }
    script.items = (const struct item *)text_keep(&items).s;
    return script;
}

static struct script from_input(const struct list *list)
{
    struct slice bytes = input_capture(0, LIMIT_MESSAGE + 1);
    if (bytes.len > LIMIT_MESSAGE)
        die(EXIT_REFUSED, "%s", phrase_english(list, "too-large", ""));
    struct script script = script_parse_settings(lines_from_file(charset_decode_file(bytes)));
    if (script.too_long)
        die(EXIT_REFUSED, "%s", phrase_english(list, "too-many-commands", ""));
    return script;
}

int main(int argc, char **argv)
{
    struct arguments arguments = program_begin(&program, argc, argv);
    const char **rest = arguments.operands + 1;
    bool import = program_option(&arguments, "import");
    if (import && *rest)
        program_misuse("--import reads standard input and takes only DIR");
    struct list *list = list_open(arguments.operands[0]);
    list_tolerate(list);
    if (!import && (!*rest || (!rest[1] && !is_assignment(*rest))))
        program_exit(show(list, *rest ? *rest : "", program_option(&arguments, "explain")));

    struct script script = import ? from_input(list) : from_operands(rest);
    struct actor actor = actor_begin_on_shell(list);
    bool all_done = true;
    for (size_t i = 0; i < script.count; i++)
        all_done &= assign(list, &actor, &script.items[i]);
    transaction_commit(list->txn);
    program_exit(all_done ? 0 : EXIT_REFUSED);
}
