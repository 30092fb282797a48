/* The VIC-20's VIC at a glance: its frame, its window, its memory, its colours and its voices. */
#include <glib/gi18n.h>

#include "audio/pitch.h"
#include "panels/visualizers/chip-form.h"
#include "panels/visualizers/frame-view.h"
#include "panels/visualizers/visualizers.h"
#include "widgets/controls.h"

enum {
    REGISTERS = 16,
    REGISTER_EXTENT = 0x100,
    VOICES = 4,
    NOISE = 3,
    FIRST_VOICE = 0x0A,
    VOICE_ON = 0x80,
    VOICE_PITCH = 0x7F,
    BASS_DIVIDER = 256, /* each further voice is an octave higher */
    CYCLES_PER_COLUMN = 2,
    BASE_STEP = 0x400,
    HALF_STEP = 0x200,
    BASE_CHOICES = 16,
    NOTE_CHARACTERS = 26, /* so that a tune does not shake the page */
    COLOUR_RAM = 0x9400,
};

static const B65Bits interlace = {0x0, 0x80};
static const B65Bits left_edge = {0x0, 0x7F};
static const B65Bits top_edge = {0x1, 0xFF};
static const B65Bits columns = {0x2, 0x7F};
static const B65Bits screen_half = {0x2, 0x80};
static const B65Bits rows = {0x3, 0x7E};
static const B65Bits tall_cells = {0x3, 0x01};
static const B65Bits screen_base = {0x5, 0xF0};
static const B65Bits character_base = {0x5, 0x0F};
static const B65Bits auxiliary = {0xE, 0xF0};
static const B65Bits volume = {0xE, 0x0F};
static const B65Bits background = {0xF, 0xF0};
static const B65Bits not_inverted = {0xF, 0x08};
static const B65Bits border = {0xF, 0x07};

typedef struct {
    guint8 regs[REGISTERS];
    B65FrameChart chart;
} Copy;

struct _B65VicPanel {
    B65ChipPanel parent;
    B65FrameView *frame;
    B65ChipForm *window, *memory, *voices;
    GtkWidget *size, *screen_link, *colour_link, *character_link;
    GtkWidget *notes[VOICES];
};

G_DEFINE_FINAL_TYPE(B65VicPanel, b65_vic_panel, B65_TYPE_CHIP_PANEL)

static guint window_lines(const guint8 *regs)
{
    return b65_bits_value(rows, regs) * (b65_bits_value(tall_cells, regs) ? 16 : 8);
}

/* The lower half of the chip's 16K is the CPU's $8000, the upper half its $0000. */
static guint cpu_address(guint base)
{
    return (base & 7) * BASE_STEP + (base & 8 ? 0 : 0x8000);
}

static void attach(B65Machine *machine, void *log)
{
    b65_write_log_attach(log, machine, "vic", REGISTERS, REGISTER_EXTENT);
}

static void capture(B65Machine *machine, void *data, void *state)
{
    Copy *copy = data;
    B65FrameChart *chart = &copy->chart;
    const B65WriteLog *log = state;
    if (!log->machine)
        return;

    for (guint reg = 0; reg < REGISTERS; reg++)
        copy->regs[reg] = b65_machine_register(machine, log->chip, (guint16)reg);
    b65_write_log_chart(log, chart);

    guint top = 2 * b65_bits_value(top_edge, copy->regs);
    guint left = MIN(b65_bits_value(left_edge, copy->regs), chart->cycles);
    guint width =
        MIN(CYCLES_PER_COLUMN * b65_bits_value(columns, copy->regs), chart->cycles - left);
    for (guint line = top; line < MIN(top + window_lines(copy->regs), chart->lines); line++)
        b65_frame_chart_mark(chart, line, left, width, B65_CYCLE_WINDOW);
}

static void show_note(GtkWidget *label, guint voice, guint value, guint clock_hz)
{
    guint count = (~(value + 1) & VOICE_PITCH) + 1;
    double hz = clock_hz / (double)((BASS_DIVIDER >> voice) * count);
    B65NearestNote note = b65_nearest_note(hz); /* the lowest is near C1 */

    if (!(value & VOICE_ON))
        b65_label_printf(label, "%s", _("Silent"));
    else if (voice == NOISE)
        b65_label_printf(label, _("Noise around %.0f Hz"), hz);
    else
        b65_label_printf(label, _("%s%ld %+ld cents, %.1f Hz"), note.name, note.octave, note.cents,
                         hz);
}

static void show(const void *data, void *panel)
{
    const Copy *copy = data;
    const guint8 *regs = copy->regs;
    B65VicPanel *self = panel;
    guint half = b65_bits_value(screen_half, regs) * HALF_STEP;

    b65_frame_view_update(self->frame, &copy->chart);
    b65_chip_form_update(self->window, regs);
    b65_chip_form_update(self->memory, regs);
    b65_chip_form_update(self->voices, regs);
    b65_label_printf(self->size, _("%u × %u pixels"), 8 * b65_bits_value(columns, regs),
                     window_lines(regs));
    b65_chip_panel_link_set(self->screen_link,
                            cpu_address(b65_bits_value(screen_base, regs)) + half);
    b65_chip_panel_link_set(self->colour_link, COLOUR_RAM + half);
    b65_chip_panel_link_set(self->character_link,
                            cpu_address(b65_bits_value(character_base, regs)));
    for (guint voice = 0; voice < VOICES; voice++)
        show_note(self->notes[voice], voice, regs[FIRST_VOICE + voice],
                  b65_panel_get_machine(panel)->clock_hz);
}

static GtkWidget *window_page_new(B65VicPanel *self)
{
    const char *const cells[] = {"8 × 8", "8 × 16", NULL};
    const char *const polarities[] = {_("Inverted"), _("Normal"), NULL};
    B65ChipForm *form = self->window = b65_chip_form_new(B65_CHIP_PANEL(self));

    self->size = b65_chip_form_add(form, C_("the picture within the border", "Window"),
                                   b65_label_new("", "heading"), NULL);
    b65_chip_form_add_number(form, _("Left edge"), left_edge);
    b65_chip_form_add_number(form, _("Top edge"), top_edge);
    b65_chip_form_add_number(form, _("Columns"), columns);
    b65_chip_form_add_number(form, _("Rows"), rows);
    b65_chip_form_add_choice(form, _("Cell size"), tall_cells, cells);
    b65_chip_form_add_switch(form, _("Interlace"), interlace);
    b65_chip_form_add_heading(form, _("Colours"));
    b65_chip_form_add_colour(form, _("Border"), border);
    b65_chip_form_add_colour(form, _("Background"), background);
    b65_chip_form_add_colour(form, _("Auxiliary"), auxiliary);
    b65_chip_form_add_choice(form, _("Characters"), not_inverted, polarities);
    return GTK_WIDGET(form);
}

static GtkWidget *memory_page_new(B65VicPanel *self)
{
    B65ChipPanel *panel = B65_CHIP_PANEL(self);
    B65ChipForm *form = self->memory = b65_chip_form_new(panel);
    g_autoptr(GPtrArray) bases = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (guint base = 0; base < BASE_CHOICES; base++)
        g_ptr_array_add(bases, g_strdup_printf("$%04X (%u)", cpu_address(base), cpu_address(base)));

    b65_chip_form_add_choice(form, _("Screen base"), screen_base,
                             (const char *const *)bases->pdata);
    b65_chip_form_add_switch(form, _("512 bytes further"), screen_half);
    b65_chip_form_add_choice(form, _("Character base"), character_base,
                             (const char *const *)bases->pdata);
    b65_chip_form_add_heading(form, _("As the CPU Sees Them"));
    self->screen_link =
        b65_chip_form_add(form, _("Screen"), b65_chip_panel_link_new(panel, 0), NULL);
    self->colour_link =
        b65_chip_form_add(form, _("Colours"), b65_chip_panel_link_new(panel, 0), NULL);
    self->character_link =
        b65_chip_form_add(form, _("Characters"), b65_chip_panel_link_new(panel, 0), NULL);
    return GTK_WIDGET(form);
}

static GtkWidget *voices_page_new(B65VicPanel *self)
{
    static const char *const names[VOICES] = {N_("Bass"), N_("Alto"), N_("Soprano"), N_("Noise")};
    B65ChipForm *form = self->voices = b65_chip_form_new(B65_CHIP_PANEL(self));

    for (guint voice = 0; voice < VOICES; voice++) {
        b65_chip_form_add_heading(form, _(names[voice]));
        b65_chip_form_add_number(form, _("Value"), (B65Bits){(guint8)(FIRST_VOICE + voice), 0xFF});
        self->notes[voice] = b65_chip_form_add(form, _("Pitch"), b65_label_new("", NULL), NULL);
        gtk_label_set_width_chars(GTK_LABEL(self->notes[voice]), NOTE_CHARACTERS);
    }
    b65_chip_form_add_heading(form, _("All Voices"));
    b65_chip_form_add_number(form, _("Volume"), volume);
    return GTK_WIDGET(form);
}

static void add_pages(B65ChipPanel *panel)
{
    B65VicPanel *self = B65_VIC_PANEL(panel);
    self->frame = b65_frame_view_new(panel, FALSE);

    b65_chip_panel_add_page(panel, "frame", _("Frame"), GTK_WIDGET(self->frame));
    b65_chip_panel_add_page(panel, "display", C_("page of a video chip", "Display"),
                            window_page_new(self));
    b65_chip_panel_add_page(panel, "memory", _("Memory"), memory_page_new(self));
    b65_chip_panel_add_page(panel, "voices", _("Voices"), voices_page_new(self));
}

static void b65_vic_panel_class_init(B65VicPanelClass *type)
{
    B65ProbeClass *probe = &B65_CHIP_PANEL_CLASS(type)->probe;
    probe->size = sizeof(Copy);
    probe->attach = attach;
    probe->capture = capture;
    probe->show = show;
    B65_CHIP_PANEL_CLASS(type)->add_pages = add_pages;
}

static void b65_vic_panel_init(B65VicPanel *self)
{
    (void)self;
}
