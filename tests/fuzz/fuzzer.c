/* libFuzzer's entry points. An input is a request, a line feed, and the contents; only the contents
 * are mutated. Time is counted on the processor, so that a busy computer changes nothing. */
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

#include "feed.h"

#define HANG_SECONDS      10
#define MAX_STATE_CHANGES 24

int initialise(int *argc, char ***argv) __asm__("LLVMFuzzerInitialize");
int test_input(const guint8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");
size_t mutate_input(guint8 *data, size_t size, size_t room,
                    guint seed) __asm__("LLVMFuzzerCustomMutator");
size_t mutate_bytes(guint8 *data, size_t size, size_t room) __asm__("LLVMFuzzerMutate");

static void start_timer(enum __itimer_which which, time_t seconds)
{
    setitimer(which, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
}

/* libFuzzer ends in good order at SIGUSR1, and keeps the input at SIGABRT. */
static void on_timer(int number)
{
    (void)raise(number == SIGVTALRM ? SIGUSR1 : SIGABRT);
}

int initialise(G_GNUC_UNUSED int *argc, G_GNUC_UNUSED char ***argv)
{
    const char *seconds = g_getenv("FUZZ_SECONDS");
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    (void)signal(SIGVTALRM, on_timer);
    (void)signal(SIGPROF, on_timer);
    start_timer(ITIMER_VIRTUAL, seconds ? g_ascii_strtoll(seconds, NULL, 10) : 0);
    return 0;
}

static char *request_of(const guint8 *data, size_t size)
{
    const guint8 *end = size ? memchr(data, '\n', size) : NULL;
    return end ? g_strndup((const char *)data, (gsize)(end - data)) : NULL;
}

int test_input(const guint8 *data, size_t size)
{
    g_autofree char *request = request_of(data, size);
    if (!request || !*request)
        return 0;
    const gsize head = strlen(request) + 1;
    g_autoptr(GBytes) contents = g_bytes_new(data + head, size - head);
    start_timer(ITIMER_PROF, HANG_SECONDS);
    feed_request(request, contents, TRUE, NULL);
    start_timer(ITIMER_PROF, 0);
    return 0;
}

/* Puts a few new changes before the newest of the old ones. */
static size_t mutate_state(const char *request, guint8 *data, size_t size, size_t room, guint seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) text = g_string_new_len((const char *)data, (gssize)size);
    for (int count = g_rand_int_range(random, 1, MAX_STATE_CHANGES / 4); count > 0; count--) {
        g_autofree char *line = feed_state_invent(request, random);
        g_string_prepend(text, line);
    }
    size_t kept = 0;
    for (size_t i = 0, lines = 0; i < MIN(text->len, room) && lines < MAX_STATE_CHANGES; i++) {
        data[i] = (guint8)text->str[i];
        if (data[i] == '\n') {
            kept = i + 1;
            lines++;
        }
    }
    return kept;
}

size_t mutate_input(guint8 *data, size_t size, size_t room, guint seed)
{
    g_autofree char *request = request_of(data, size);
    const size_t head = request ? strlen(request) + 1 : room;
    if (head >= room)
        return size;
    if (g_str_has_prefix(request, "state "))
        return head + mutate_state(request, data + head, size - head, room - head, seed);
    return head + mutate_bytes(data + head, size - head, room - head);
}
