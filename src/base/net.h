/* Sockets that never block: each call waits until a deadline at most, and fails with errno. */

#ifndef LL_BASE_NET_H
#define LL_BASE_NET_H

#include "base/slice.h"

/* A deadline is a time in milliseconds, on a clock that nobody sets. */
int64_t net_now(void);
int64_t net_deadline(int seconds);
void net_sleep(int64_t deadline);

/* Splits HOST, HOST:PORT, [IPV6] or [IPV6]:PORT. Leaves *port alone if there is none. */
void net_split(struct slice place, const char **host, const char **port);

/* "type" is SOCK_STREAM or SOCK_DGRAM. Returns -1 on failure, and sets *problem. */
int net_connect(const char *host, const char *port, int type, int64_t deadline,
                const char **problem);

/* Waits for poll(2) events. */
bool net_wait(int fd, short events, int64_t deadline);

bool net_send(int fd, struct slice bytes, int64_t deadline);

/* Reads what has come, at least a byte. Returns 0 on failure; a closed connection is one. */
size_t net_receive(int fd, char *buffer, size_t size, int64_t deadline);

/* This machine's name, fit for a protocol. */
const char *net_own_name(void);

#endif
