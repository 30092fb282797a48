/* The threads lock with pthreads, as ThreadSanitizer cannot see into GMutex. */
#pragma once

#include <glib.h>
#include <pthread.h>

#define B65_FOR_EVER G_MAXINT64

/* Waits for `condition`, but not beyond `end_us` of g_get_monotonic_time(). */
static inline void b65_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, gint64 end_us)
{
    if (end_us == B65_FOR_EVER) {
        pthread_cond_wait(condition, lock);
    } else if (end_us > g_get_monotonic_time()) {
        struct timespec end = {end_us / G_USEC_PER_SEC, end_us % G_USEC_PER_SEC * 1000};
        pthread_cond_clockwait(condition, lock, CLOCK_MONOTONIC, &end);
    }
}
