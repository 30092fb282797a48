#include "tracker/words.h"

#include "base/error.h"
#include "base/text.h"
#include "tracker/export.h"
#include "tracker/tables.h"

#define HIGH_BIT      0x80
#define ROWS_PER_BEAT 4
#define PULSE_RANGE   4096.0
#define NOTE_COUNT    96
#define FUNK_RECALLS  2 /* tempos below this go back to the funktempo */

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

double b65_song_beats_per_minute(const B65Song *song, guint ticks)
{
    return 60.0 * b65_song_clock_hz(song) / b65_song_call_cycles(song) / ticks / ROWS_PER_BEAT;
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

/* Lists the names of the bits that are set, or gives `none`. */
static char *list_bits(guint bits, const char *const *names, const char *none)
{
    GString *list = g_string_new(NULL);
    for (guint bit = 0; names[bit]; bit++) {
        if (bits >> bit & 1)
            g_string_append_printf(list, "%s%s", list->len ? " + " : "", _(names[bit]));
    }
    return g_string_free(list->len ? list : g_string_append(list, none), FALSE);
}

static char *explain_waveform(guint control)
{
    static const char *const names[] = {N_("Triangle"), N_("Sawtooth"), N_("Pulse"), N_("Noise"),
                                        N_("Sync"),     N_("Ring"),     N_("Test"),  NULL};
    g_autofree char *list = list_bits(control >> 4 | (control & 0x0E) << 3, names, _("Silence"));
    return control & 1 ? g_steal_pointer(&list) : g_strdup_printf(_("%s, released"), list);
}

static char *explain_routing(guint control)
{
    static const char *const names[] = {"1", "2", "3", N_("Ext"), NULL};
    g_autofree char *voices = list_bits(control, names, _("none"));
    return g_strdup_printf(_("resonance %u, filtered voices: %s"), control >> 4, voices);
}

static char *explain_slide_speed(guint left, guint right)
{
    if (left & HIGH_BIT)
        return g_strdup_printf(_("1/%u semitone a tick"), 1U << MIN(right, 16));
    return g_strdup_printf(_("%u a tick"), left << 8 | right);
}

static char *explain_vibrato(guint left, guint right)
{
    if (left & HIGH_BIT)
        return g_strdup_printf(_("swing %u, depth 1/%u semitone"), left - HIGH_BIT,
                               1U << MIN(right, 16));
    return g_strdup_printf(_("swing %u, depth %u"), left, right);
}

static char *explain_speed_use(const B65Song *song, guint command, guint row)
{
    const B65Table *table = &song->tables[B65_TABLE_SPEED];
    if (row == 0)
        return g_strdup(command == B65_COMMAND_SLIDE_TO_NOTE
                            ? _("at once, without starting it again")
                            : _("none; give a row of the speed table"));
    if (row > table->length)
        return g_strdup_printf(_("the speed table has no row %02X"), row);
    const guint left = table->left[row - 1], right = table->right[row - 1];
    g_autofree char *speed =
        command == B65_COMMAND_FUNKTEMPO
            ? g_strdup_printf(_("rows of %u and %u ticks in turn"), left, right)
        : command == B65_COMMAND_VIBRATO ? explain_vibrato(left, right)
                                         : explain_slide_speed(left, right);
    return g_strdup_printf(_("%s (row %02X of the speed table)"), speed, row);
}

static char *explain_tempo(const B65Song *song, guint argument)
{
    const guint ticks = argument & ~(guint)HIGH_BIT;
    if (ticks < FUNK_RECALLS)
        return g_strdup(_("back to the swing tempo"));
    return g_strdup_printf(argument & HIGH_BIT
                               ? _("%u ticks to a row (%.0f beats a minute), for this voice only")
                               : _("%u ticks to a row (%.0f beats a minute)"),
                           ticks, b65_song_beats_per_minute(song, ticks));
}

static char *explain_argument(const B65Song *song, guint command, guint argument)
{
    const guint high = argument >> 4, low = argument & 0x0F;
    const B65TableKind table = b65_command_table(command);
    if (table == B65_TABLE_SPEED)
        return explain_speed_use(song, command, argument);
    if (table != B65_TABLE_COUNT)
        return argument ? g_strdup_printf(_("run it from row %02X"), argument)
                        : g_strdup(_("stop it"));
    switch (command) {
    case B65_COMMAND_ATTACK_DECAY:
        return g_strdup_printf(_("attack %u, decay %u"), high, low);
    case B65_COMMAND_SUSTAIN_RELEASE:
        return g_strdup_printf(_("sustain %u, release %u"), high, low);
    case B65_COMMAND_WAVEFORM:
        return explain_waveform(argument);
    case B65_COMMAND_FILTER_CONTROL:
        return argument ? explain_routing(argument)
                        : g_strdup(_("filter nothing, and stop the filter table"));
    case B65_COMMAND_CUTOFF:
        return g_strdup_printf(_("%u of %u"), argument, G_MAXUINT8);
    case B65_COMMAND_VOLUME:
        return high ? g_strdup(_("unchanged, as the first digit is not 0"))
                    : g_strdup_printf(_("%u of %u"), low, 0x0F);
    default:
        return explain_tempo(song, argument);
    }
}

char *b65_explain_command(const B65Song *song, guint command, guint argument)
{
    if (command == B65_COMMAND_NONE)
        return g_strdup(b65_command_name(command));
    g_autofree char *detail = explain_argument(song, command, argument);
    return g_strdup_printf(_("%s: %s"), b65_command_name(command), detail);
}

/* Tables */

static char *explain_pitch(guint right)
{
    if (right == 0)
        return g_strdup(_("at the note"));
    if (right == KEEP_PITCH)
        return g_strdup(_("pitch unchanged"));
    if (right > KEEP_PITCH)
        return right - KEEP_PITCH < NOTE_COUNT
                   ? g_strdup_printf(_("always at %s"), pitch_name(right - KEEP_PITCH).text)
                   : g_strdup(_("at no pitch"));
    if (right < FIRST_DOWNWARD)
        return g_strdup_printf(ngettext("%u semitone up", "%u semitones up", right), right);
    const guint down = KEEP_PITCH - right;
    return g_strdup_printf(ngettext("%u semitone down", "%u semitones down", down), down);
}

static char *explain_wave_row(const B65Song *song, guint left, guint right)
{
    if (left >= B65_WAVE_COMMAND)
        return b65_explain_command(song, left - B65_WAVE_COMMAND, right);
    g_autofree char *pitch = explain_pitch(right);
    if (left > 0 && left < FIRST_WAVEFORM)
        return g_strdup_printf(ngettext("Wait %u tick, then %s", "Wait %u ticks, then %s", left),
                               left, pitch);
    g_autofree char *wave =
        left ? explain_waveform(left >= FIRST_SILENT_WAVEFORM ? left & 0x0F : left)
             : g_strdup(_("Same waveform"));
    return g_strdup_printf("%s, %s", wave, pitch);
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
    g_autofree char *bands = list_bits(left >> 4, names, _("No band"));
    g_autofree char *routing = explain_routing(right);
    return g_strdup_printf("%s, %s", bands, routing);
}

char *b65_explain_table_row(const B65Song *song, B65TableKind kind, guint left, guint right)
{
    if (kind == B65_TABLE_SPEED) {
        g_autofree char *vibrato = explain_vibrato(left, right);
        g_autofree char *slide = explain_slide_speed(left, right);
        return g_strdup_printf(_("Vibrato of %s, or a slide of %s"), vibrato, slide);
    }
    if (left == B65_TABLE_JUMP)
        return right ? g_strdup_printf(_("Go to row %02X"), right) : g_strdup(_("Stop here"));
    if (kind == B65_TABLE_WAVE)
        return explain_wave_row(song, left, right);
    return kind == B65_TABLE_PULSE ? explain_pulse_row(left, right)
                                   : explain_filter_row(left, right);
}

char *b65_explain_step(B65OrderStep step)
{
    g_autofree char *played = step.times > 1
                                  ? g_strdup_printf(ngettext("Pattern %02X, %u time",
                                                             "Pattern %02X, %u times", step.times),
                                                    step.pattern, step.times)
                                  : g_strdup_printf(_("Pattern %02X"), step.pattern);
    return step.transposes
               ? g_strdup_printf(_("%s, transposed by %+d from here on"), played, step.semitones)
               : g_steal_pointer(&played);
}
