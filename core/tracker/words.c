#include "tracker/words.h"

#include <math.h>

#include "base/error.h"
#include "base/text.h"
#include "tracker/export.h"
#include "tracker/tables.h"

#define HIGH_BIT           0x80
#define ROWS_PER_BEAT      4
#define PULSE_RANGE        4096.0
#define MOST_HALVINGS      16
#define SECONDS_PER_MINUTE 60.0
#define NOTE_COUNT         96
#define FUNK_RECALLS       2 /* tempos below this go back to the funktempo */

/* Left bytes of the wave table. */
enum {
    FIRST_WAVEFORM = 0x10,
    FIRST_SILENT_WAVEFORM = 0xE0
};

/* Right bytes of it. */
enum {
    FIRST_DOWNWARD = 0x60,
    KEEP_PITCH = 0x80
};

static B65NoteName pitch_name(guint pitch)
{
    static const char letters[] = "CCDDEFFGGAAB", signs[] = "-#-#--#-#-#-";
    return (B65NoteName){
        {letters[pitch % B65_OCTAVE], signs[pitch % B65_OCTAVE], (char)('0' + pitch / B65_OCTAVE)}};
}

B65NoteName b65_note_name(guint note)
{
    if (note == B65_NOTE_KEY_OFF)
        return (B65NoteName){"==="};
    if (note == B65_NOTE_KEY_ON)
        return (B65NoteName){"+++"};
    return note == B65_NOTE_REST ? (B65NoteName){"..."} : pitch_name(note - B65_NOTE_FIRST);
}

const char *b65_command_name(B65SongCommand command)
{
    static const char *const names[] = {
        N_("No command"),
        N_("Slide up"),
        N_("Slide down"),
        N_("Slide to the note"),
        N_("Vibrato"),
        N_("Attack and decay"),
        N_("Sustain and release"),
        N_("Waveform"),
        N_("Wave table"),
        N_("Pulse table"),
        N_("Filter table"),
        N_("Filter control"),
        N_("Cutoff"),
        N_("Volume"),
        N_("Swing tempo"),
        N_("Tempo"),
    };
    return _(names[command]);
}

char *b65_explain_note(guint note)
{
    if (note == B65_NOTE_REST)
        return g_strdup(_("No new note"));
    if (note == B65_NOTE_KEY_OFF)
        return g_strdup(_("Key off: the note fades away"));
    if (note == B65_NOTE_KEY_ON)
        return g_strdup(_("Key on: the note sounds again"));
    return g_strdup_printf(_("Note %s"), b65_note_name(note).text);
}

char *b65_explain_instrument(const B65Song *song, guint number)
{
    if (number == 0)
        return g_strdup(_("The same instrument as before"));
    if (number > song->instrument_count)
        return g_strdup_printf(_("Instrument %02X, which the song does not have"), number);
    g_autofree char *name =
        b65_text_from_1252(song->instruments[number].name, B65_INSTRUMENT_NAME_SIZE);
    g_autofree char *printable = b65_text_printable(name);
    return g_strdup_printf(_("Instrument %02X, “%s”"), number, printable);
}

/* An explanation is a row of phrases, each whole in itself. Frees both; `second` may be NULL. */
static char *join(char *first, char *second)
{
    char *both = g_strjoin(" · ", first, second, NULL);
    g_free(first);
    g_free(second);
    return both;
}

/* Lists the names of the bits that are set; NULL if none is. */
static char *list_bits(guint bits, const char *const *names)
{
    GString *list = g_string_new(NULL);
    for (guint bit = 0; names[bit]; bit++) {
        if (bits >> bit & 1)
            g_string_append_printf(list, "%s%s", list->len ? " + " : "", _(names[bit]));
    }
    return g_string_free(list, list->len == 0);
}

static char *explain_waveform(guint control)
{
    static const char *const names[] = {N_("Triangle"), N_("Sawtooth"), N_("Pulse"), N_("Noise"),
                                        N_("Sync"),     N_("Ring"),     N_("Test"),  NULL};
    char *list = list_bits(control >> 4 | (control & 0x0E) << 3, names);
    return join(list ? list : g_strdup(_("Silence")), control & 1 ? NULL : g_strdup(_("Gate off")));
}

static char *explain_routing(guint control)
{
    static const char *const names[] = {"1", "2", "3", N_("Ext"), NULL};
    g_autofree char *voices = list_bits(control, names);
    return join(g_strdup_printf(_("Resonance %u"), control >> 4),
                voices ? g_strdup_printf(_("Filtered voices: %s"), voices)
                       : g_strdup(_("No voice is filtered")));
}

static guint semitone_divisor(guint halvings)
{
    return 1U << MIN(halvings, MOST_HALVINGS);
}

static char *explain_slide(guint left, guint right)
{
    if (left & HIGH_BIT)
        return g_strdup_printf(_("Slide of 1/%u semitone a tick"), semitone_divisor(right));
    return g_strdup_printf(_("Slide of %u a tick"), left << 8 | right);
}

static char *explain_vibrato(guint left, guint right)
{
    if (left & HIGH_BIT)
        return g_strdup_printf(_("Vibrato of swing %u and depth 1/%u semitone"), left - HIGH_BIT,
                               semitone_divisor(right));
    return g_strdup_printf(_("Vibrato of swing %u and depth %u"), left, right);
}

static char *explain_speed_use(const B65Song *song, guint command, guint row)
{
    const B65Table *table = &song->tables[B65_TABLE_SPEED];
    if (row == 0)
        return g_strdup(command == B65_COMMAND_SLIDE_TO_NOTE
                            ? _("The note is reached at once, and not started again")
                            : _("Give a row of the speed table"));
    if (row > table->length)
        return g_strdup_printf(_("The speed table has no row %02X"), row);
    const guint left = table->left[row - 1], right = table->right[row - 1];
    return command == B65_COMMAND_FUNKTEMPO
               ? g_strdup_printf(ngettext("Rows of %u and %u tick in turn",
                                          "Rows of %u and %u ticks in turn", right),
                                 left, right)
           : command == B65_COMMAND_VIBRATO ? explain_vibrato(left, right)
                                            : explain_slide(left, right);
}

char *b65_explain_beats(const B65Song *song, guint ticks)
{
    const guint beats = (guint)lround(SECONDS_PER_MINUTE * b65_song_clock_hz(song) /
                                      b65_song_call_cycles(song) / MAX(ticks, 1) / ROWS_PER_BEAT);
    return g_strdup_printf(ngettext("%u beat a minute", "%u beats a minute", beats), beats);
}

static char *explain_tempo(const B65Song *song, guint argument)
{
    const guint ticks = argument & ~(guint)HIGH_BIT;
    if (ticks < FUNK_RECALLS)
        return g_strdup(_("Go back to the swing tempo"));
    char *pace =
        join(g_strdup_printf(ngettext("%u tick to a row", "%u ticks to a row", ticks), ticks),
             b65_explain_beats(song, ticks));
    return join(pace, argument & HIGH_BIT ? g_strdup(_("For this voice only")) : NULL);
}

static char *explain_jump(guint row)
{
    return row ? g_strdup_printf(_("Go to row %02X"), row) : g_strdup(_("Stop here"));
}

static char *explain_argument(const B65Song *song, guint command, guint argument)
{
    const guint high = argument >> 4, low = argument & 0x0F;
    const B65TableKind table = b65_command_table(command);
    if (table == B65_TABLE_SPEED)
        return explain_speed_use(song, command, argument);
    if (table != B65_TABLE_COUNT)
        return explain_jump(argument);
    switch (command) {
    case B65_COMMAND_ATTACK_DECAY:
        return g_strdup_printf(_("Attack %u, decay %u"), high, low);
    case B65_COMMAND_SUSTAIN_RELEASE:
        return g_strdup_printf(_("Sustain %u, release %u"), high, low);
    case B65_COMMAND_WAVEFORM:
        return explain_waveform(argument);
    case B65_COMMAND_FILTER_CONTROL:
        return argument ? explain_routing(argument)
                        : g_strdup(_("Filter nothing, and stop the filter table"));
    case B65_COMMAND_CUTOFF:
        return g_strdup_printf(_("%u of %u"), argument, G_MAXUINT8);
    case B65_COMMAND_VOLUME:
        return high ? g_strdup(_("Nothing changes, as the first digit is not 0"))
                    : g_strdup_printf(_("%u of %u"), low, 0x0F);
    default:
        return explain_tempo(song, argument);
    }
}

char *b65_explain_command(const B65Song *song, guint command, guint argument)
{
    /* A vibrato's own words name it. */
    if (command == B65_COMMAND_VIBRATO && argument &&
        argument <= song->tables[B65_TABLE_SPEED].length)
        return explain_argument(song, command, argument);
    return join(g_strdup(b65_command_name(command)),
                command == B65_COMMAND_NONE ? NULL : explain_argument(song, command, argument));
}

/* Tables */

static char *explain_pitch(guint right)
{
    if (right == 0)
        return g_strdup(_("At the note"));
    if (right == KEEP_PITCH)
        return g_strdup(_("Same pitch"));
    if (right > KEEP_PITCH)
        return right - KEEP_PITCH < NOTE_COUNT
                   ? g_strdup_printf(_("Always at %s"), pitch_name(right - KEEP_PITCH).text)
                   : g_strdup(_("No valid pitch"));
    if (right < FIRST_DOWNWARD)
        return g_strdup_printf(ngettext("%u semitone up", "%u semitones up", right), right);
    const guint down = KEEP_PITCH - right;
    return g_strdup_printf(ngettext("%u semitone down", "%u semitones down", down), down);
}

static char *explain_wave_row(const B65Song *song, guint left, guint right)
{
    if (left >= B65_WAVE_COMMAND)
        return b65_explain_command(song, left - B65_WAVE_COMMAND, right);
    char *wave = left == 0 ? g_strdup(_("Same waveform"))
                 : left < FIRST_WAVEFORM
                     ? g_strdup_printf(ngettext("Wait %u tick", "Wait %u ticks", left), left)
                     : explain_waveform(left >= FIRST_SILENT_WAVEFORM ? left & 0x0F : left);
    return join(wave, explain_pitch(right));
}

static char *explain_pulse_row(guint left, guint right)
{
    const guint width = (left & 0x0F) << 8 | right, ticks = left ? left : G_MAXUINT8 + 1;
    if (left & HIGH_BIT)
        return g_strdup_printf(_("Set the width to %.1f%%"), 100 * width / PULSE_RANGE);
    return g_strdup_printf(
        ngettext("Width %+d for %u tick", "Width %+d a tick for %u ticks", ticks), (gint8)right,
        ticks);
}

static char *explain_filter_row(guint left, guint right)
{
    static const char *const names[] = {N_("Low-pass"), N_("Band-pass"), N_("High-pass"), NULL};
    if (left == 0)
        return g_strdup_printf(_("Set the cutoff to %u"), right);
    if (!(left & HIGH_BIT))
        return g_strdup_printf(
            ngettext("Cutoff %+d for %u tick", "Cutoff %+d a tick for %u ticks", left),
            (gint8)right, left);
    char *bands = list_bits(left >> 4, names);
    return join(bands ? bands : g_strdup(_("No band")), explain_routing(right));
}

char *b65_explain_table_row(const B65Song *song, B65TableKind kind, guint left, guint right)
{
    if (kind == B65_TABLE_SPEED)
        return join(explain_vibrato(left, right), explain_slide(left, right));
    if (left == B65_TABLE_JUMP)
        return explain_jump(right);
    if (kind == B65_TABLE_WAVE)
        return explain_wave_row(song, left, right);
    return kind == B65_TABLE_PULSE ? explain_pulse_row(left, right)
                                   : explain_filter_row(left, right);
}

char *b65_explain_step(B65OrderStep step)
{
    char *played = step.times > 1 ? g_strdup_printf(ngettext("Pattern %02X, %u time",
                                                             "Pattern %02X, %u times", step.times),
                                                    step.pattern, step.times)
                                  : g_strdup_printf(_("Pattern %02X"), step.pattern);
    return join(played, step.transposes
                            ? g_strdup_printf(_("Transposed by %+d from here on"), step.semitones)
                            : NULL);
}
