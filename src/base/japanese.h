/*
 * ISO-2022-JP and EUC-JP as Windows and phones write them: with NEC's and IBM's characters and
 * half-width kana. iconv knows those only in CP932, so the text is rearranged into that.
 */

#ifndef LL_BASE_JAPANESE_H
#define LL_BASE_JAPANESE_H

#include "base/slice.h"

struct japanese {
    struct slice rest;
    bool is_euc;
};

/* Takes a piece off the text, and names the charset in which iconv can read it. */
struct slice japanese_next(struct japanese *text, const char **charset);

#endif
