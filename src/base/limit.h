/* The limits that bound the work any one message can cause; doc/limits.md explains them. */

#ifndef LL_BASE_LIMIT_H
#define LL_BASE_LIMIT_H

enum {
    LIMIT_MESSAGE = 64 << 20,
    LIMIT_HEADERS = 4 << 20, /* of all parts together */
    LIMIT_MIME_DEPTH = 32,
    LIMIT_MIME_PARTS = 1000,
    LIMIT_COMMANDS = 100000,
    LIMIT_LINE = 64 << 10,
    LIMIT_ADDRESS = 254,
    LIMIT_LOCAL_PART = 64,
    LIMIT_NAME = 1000,
    LIMIT_LOCK_SECONDS = 60,
};

/* Mail programs wrap at 65 to 78 columns. */
enum { NARROWEST_WRAP = 58 };

enum { HOUR = 3600, DAY = 24 * HOUR };

#define COUNT(array) (sizeof(array) / sizeof *(array))

#endif
