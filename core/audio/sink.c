#include "audio/sink.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define NEW_FILE_MODE 0666

struct B65Sink {
    int fd;
    int failure;      /* the first errno */
    char *final_path; /* NULL when written in place */
    char *draft_path; /* NULL while the draft has no name */
};

static gboolean fail_with(int code, GError **error)
{
    return b65_fail(error, "%s", g_strerror(code));
}

static char *descriptor_path(int fd)
{
    return g_strdup_printf("/proc/self/fd/%d", fd);
}

static char *draft_path_beside(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *unique = g_uuid_string_random();
    return g_strdup_printf("%s/.%s.part", folder, unique);
}

/* A file with no name vanishes even if we are killed, but not every file system has them. */
static int open_draft(B65Sink *sink)
{
    g_autofree char *folder = g_path_get_dirname(sink->final_path);
    int fd = -1;
    if (g_file_test("/proc/self/fd", G_FILE_TEST_IS_DIR))
        fd = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
    if (fd >= 0)
        return fd;
    sink->draft_path = draft_path_beside(sink->final_path);
    return open(sink->draft_path, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
}

B65Sink *b65_sink_new(const char *path, gboolean in_place, GError **error)
{
    B65Sink *sink = g_new0(B65Sink, 1);
    struct stat old;
    gboolean exists = stat(path, &old) == 0;

    /* A device must not be replaced, and a folder or a read-only file is to give its error now. */
    if (in_place || (exists && (!S_ISREG(old.st_mode) || access(path, W_OK) != 0))) {
        sink->fd = open(path, O_CREAT | O_TRUNC | O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
    } else {
        g_autofree char *target = realpath(path, NULL);
        sink->final_path = g_strdup(target ? target : path);
        sink->fd = open_draft(sink);
        if (sink->fd >= 0 && exists)
            fchmod(sink->fd, old.st_mode & ACCESSPERMS);
    }
    if (sink->fd < 0) {
        fail_with(errno, error);
        g_clear_pointer(&sink, b65_sink_free);
    }
    return sink;
}

static sf_count_t sink_length(void *data)
{
    struct stat status;
    return fstat(((B65Sink *)data)->fd, &status) == 0 ? status.st_size : 0;
}

static sf_count_t sink_seek(sf_count_t offset, int whence, void *data)
{
    return lseek(((B65Sink *)data)->fd, offset, whence);
}

static sf_count_t sink_tell(void *data)
{
    return sink_seek(0, SEEK_CUR, data);
}

static sf_count_t sink_read(void *bytes, sf_count_t count, void *data)
{
    return read(((B65Sink *)data)->fd, bytes, (size_t)count);
}

static sf_count_t sink_write(const void *bytes, sf_count_t count, void *data)
{
    B65Sink *sink = data;
    sf_count_t done = 0;
    while (done < count) {
        ssize_t written = write(sink->fd, (const char *)bytes + done, (size_t)(count - done));
        if (written > 0) {
            done += written;
        } else if (written == 0 || errno != EINTR) {
            if (!sink->failure)
                sink->failure = written ? errno : ENOSPC;
            break;
        }
    }
    return done;
}

SNDFILE *b65_sink_open_sound(B65Sink *sink, SF_INFO *info)
{
    SF_VIRTUAL_IO io = {sink_length, sink_seek, sink_read, sink_write, sink_tell};
    return sf_open_virtual(&io, SFM_WRITE, info, sink);
}

gboolean b65_sink_check(const B65Sink *sink, GError **error)
{
    return !sink->failure || fail_with(sink->failure, error);
}

gboolean b65_sink_commit(B65Sink *sink, GError **error)
{
    if (!b65_sink_check(sink, error))
        return FALSE;
    if (!sink->final_path)
        return TRUE;
    if (!sink->draft_path) {
        /* A link cannot replace a file, so the draft gets a name of its own first. */
        g_autofree char *nameless = descriptor_path(sink->fd);
        sink->draft_path = draft_path_beside(sink->final_path);
        if (linkat(AT_FDCWD, nameless, AT_FDCWD, sink->draft_path, AT_SYMLINK_FOLLOW) != 0)
            return fail_with(errno, error);
    }
    if (rename(sink->draft_path, sink->final_path) != 0)
        return fail_with(errno, error);
    g_clear_pointer(&sink->draft_path, g_free);
    return TRUE;
}

void b65_sink_free(B65Sink *sink)
{
    if (sink->fd >= 0)
        close(sink->fd);
    if (sink->draft_path)
        unlink(sink->draft_path);
    g_free(sink->draft_path);
    g_free(sink->final_path);
    g_free(sink);
}
