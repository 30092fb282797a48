#include "formats/tunes/songlengths.h"

#include "base/error.h"
#include "base/reader.h"
#include "base/text.h"
#include "formats/tunes/psid.h"

#define DIGITS "0123456789"

enum {
    KEY_LENGTH = 32,
    MAX_MINUTE_DIGITS = 4,
    SECONDS_PER_MINUTE = 60,
    OLD_KEY_TIMER = 60,
    OLD_KEY_NTSC = 2,
};

struct B65Songlengths {
    char *text;        /* cut into the keys and values below */
    GHashTable *times; /* an MD5 in lower case to the rest of its line */
};

static void add_line(B65Songlengths *lengths, char *line)
{
    line += strspn(line, " \t");
    if (strspn(line, DIGITS "abcdefABCDEF") != KEY_LENGTH)
        return;
    char *equals = line + KEY_LENGTH + strspn(line + KEY_LENGTH, " \t");
    if (*equals != '=')
        return;
    line[KEY_LENGTH] = '\0';
    for (char *digit = line; *digit; digit++)
        *digit = g_ascii_tolower(*digit);
    g_hash_table_insert(lengths->times, line, equals + 1);
}

B65Songlengths *b65_songlengths_parse(GBytes *contents, GError **error)
{
    char *text = b65_text_decode(contents, error);
    if (!text)
        return NULL;
    g_autoptr(B65Songlengths) lengths = g_new(B65Songlengths, 1);
    *lengths = (B65Songlengths){text, g_hash_table_new(g_str_hash, g_str_equal)};
    while (text)
        add_line(lengths, strsep(&text, "\n"));
    if (g_hash_table_size(lengths->times))
        return g_steal_pointer(&lengths);
    b65_fail(error, _("this is not a database of song lengths"));
    return NULL;
}

void b65_songlengths_free(B65Songlengths *lengths)
{
    g_hash_table_unref(lengths->times);
    g_free(lengths->text);
    g_free(lengths);
}

const char *b65_songlengths_read_time(const char *text, double *seconds)
{
    const gsize digits = strspn(text, DIGITS);
    if (!digits || digits > MAX_MINUTE_DIGITS || text[digits] != ':')
        return NULL;
    const char *rest = text + digits + 1;
    if (!g_ascii_isdigit(*rest))
        return NULL;
    char *end = NULL;
    const double part = g_ascii_strtod(rest, &end);
    if (part >= SECONDS_PER_MINUTE)
        return NULL;
    *seconds = g_ascii_strtod(text, NULL) * SECONDS_PER_MINUTE + part;
    return end;
}

/* Songlengths.txt hashed only what affects the sound. */
static char *old_key(GBytes *tune)
{
    g_autoptr(B65Psid) psid = b65_psid_parse(tune, NULL);
    if (!psid)
        return NULL;
    g_autoptr(GByteArray) hashed = g_bytes_unref_to_array(g_bytes_ref(psid->image));
    b65_write_u16(hashed, psid->init);
    b65_write_u16(hashed, psid->play);
    b65_write_u16(hashed, psid->songs);
    for (guint song = 1; song <= psid->songs; song++)
        b65_write_u8(hashed, b65_psid_uses_timer(psid, song) ? OLD_KEY_TIMER : 0);
    if (psid->video == B65_PSID_VIDEO_NTSC)
        b65_write_u8(hashed, OLD_KEY_NTSC);
    return g_compute_checksum_for_data(G_CHECKSUM_MD5, hashed->data, hashed->len);
}

double b65_songlengths_find(const B65Songlengths *lengths, GBytes *tune, guint song)
{
    g_autofree char *key = g_compute_checksum_for_bytes(G_CHECKSUM_MD5, tune);
    const char *times = g_hash_table_lookup(lengths->times, key);
    g_autofree char *older = times ? NULL : old_key(tune);
    if (older)
        times = g_hash_table_lookup(lengths->times, older);

    double seconds = 0;
    for (guint i = 0; times && i < song; i++) {
        times = b65_songlengths_read_time(times + strspn(times, " \t"), &seconds);
        if (times) /* past a remark such as "(G)" */
            times += strcspn(times, " \t");
    }
    return times ? seconds : 0;
}
