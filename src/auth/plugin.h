/* Calling authentication plugins; ll-auth-plugin(7) is the contract. Answers are records. */

#ifndef LL_AUTH_PLUGIN_H
#define LL_AUTH_PLUGIN_H

#include "base/slice.h"
#include "list/list.h"

/* All of these exit with EXIT_TEMPORARY if the plugin is missing, crashes or talks nonsense. */

int plugin_level(const char *method);

enum verdict { VERDICT_PASS, VERDICT_FAIL, VERDICT_ABSENT, VERDICT_CONFIRM };

/* "text" is the message's clean text; "data" is the address's credentials for the method. */
enum verdict plugin_check(const struct list *list, const char *method, const char *address,
                          struct slice data, struct slice message, struct slice text,
                          struct slice *answer);

/* Has a credential made for a new subscriber. */
struct slice plugin_generate(const struct list *list, const char *method, const char *address);

/* Has a chosen password hashed. The answer has no data if the plugin refuses it. */
struct slice plugin_choose(const struct list *list, const char *address, struct slice password);

/* Has one made as the user asks, on the user's standard input. Returns the plugin's exit code. */
int plugin_enrol(const struct list *list, const char *method, const char *address,
                 const char *const *arguments, struct slice *answer);

/* For the standard plugins only: the one-time proofs in a message, and faults in credentials. */
struct slice plugin_survey(const struct list *list, const char *method, struct slice message);
struct slice plugin_audit(const struct list *list, const char *method, const char *address,
                          struct slice data);

/* Stores the answer's "data" fields as the address's credentials, if it has any. */
bool plugin_store(struct list *list, const char *method, const char *address, struct slice answer);

#endif
