/* A post of the archive, by its number. */

#ifndef LL_WEB_PAGE_THREAD_H
#define LL_WEB_PAGE_THREAD_H

#include "web/visit.h"

/* In its thread. Sending the form there takes it out of the archive. */
void thread_show(struct visit *visit);
void thread_act(struct visit *visit);

/* As "NUMBER/ATTACHMENT". */
void attachment_show(struct visit *visit);

/* "NUMBER.mbox" is its thread, and there are "YYYY-MM.mbox" and "all.mbox". */
void mbox_show(struct visit *visit);

#endif
