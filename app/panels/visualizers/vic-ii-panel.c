/* The VIC-II at a glance: its frame, its bank, its sprites and its display settings. */
#include <banco65/video-bank.h>
#include <glib/gi18n.h>

#include "panels/visualizers/frame-view.h"
#include "panels/visualizers/vic-ii-pages.h"
#include "panels/visualizers/visualizers.h"
#include "widgets/controls.h"

enum {
    REGISTER_REPEAT = 64,
    REGISTER_EXTENT = 0x400,
    COLOUR_BITS = 0x0F,
    /* The chip asks for the bus this many cycles before it takes it. */
    REQUEST_CYCLES = 3,
    SPRITE_CYCLES = 2,
    /* The full window of 40 x 25 cells, with the cycle counted from 0. */
    WINDOW_TOP = 51,
    WINDOW_LINES = 200,
    WINDOW_CYCLE = 14,
    WINDOW_COLUMNS = 40,
    ROW_24_INSET = 4,
};

typedef struct {
    B65VicIIView view;
    B65FrameChart chart;
} Copy;

struct _B65VicIIPanel {
    B65ChipPanel parent;
    B65FrameView *frame;
    B65BankPage *bank;
    B65SpritesPage *sprites;
    B65ChipForm *display;
    GtkWidget *mode;
    guint hidden_layers;
};

G_DEFINE_FINAL_TYPE(B65VicIIPanel, b65_vic_ii_panel, B65_TYPE_CHIP_PANEL)

gboolean b65_vic_ii_views_equal(const B65VicIIView *a, const B65VicIIView *b)
{
    return a->bank == b->bank && a->rom_pages == b->rom_pages &&
           memcmp(a->regs, b->regs, sizeof a->regs) == 0 &&
           memcmp(a->pointers, b->pointers, sizeof a->pointers) == 0 &&
           memcmp(a->shapes, b->shapes, sizeof a->shapes) == 0;
}

/* On the machine's thread */

static void attach(B65Machine *machine, void *log)
{
    b65_write_log_attach(log, machine, "vic-ii", REGISTER_REPEAT, REGISTER_EXTENT);
}

static void chart_line(B65FrameChart *chart, const b65_vic_ii_t *vic, guint line)
{
    const b65_vic_ii_line_t *past = &vic->history[line];

    if (past->bad_first > 0) {
        guint count = past->bad_last - past->bad_first + 1u;
        b65_frame_chart_mark(chart, line, past->bad_first - 1u, count, B65_CYCLE_BUS_REQUEST);
        b65_frame_chart_mark(chart, line, past->bad_first - 1u + REQUEST_CYCLES,
                             count - MIN(count, REQUEST_CYCLES), B65_CYCLE_BAD_LINE);
    }
    for (guint n = 0; n < B65_VIC_II_SPRITES; n++) {
        guint cycle = (vic->first_sprite_cycle - 1 + SPRITE_CYCLES * n) % chart->cycles;
        if (!(past->sprites >> n & 1))
            continue;
        b65_frame_chart_mark(chart, line + chart->lines - 1, cycle + chart->cycles - REQUEST_CYCLES,
                             REQUEST_CYCLES, B65_CYCLE_BUS_REQUEST);
        b65_frame_chart_mark(chart, line, cycle, SPRITE_CYCLES, B65_CYCLE_SPRITE + n);
    }
    if (past->irq > 0)
        b65_frame_chart_mark(chart, line, past->irq - 1u, 1, B65_CYCLE_INTERRUPT);
}

static void chart_frame(B65FrameChart *chart, const b65_vic_ii_t *vic, guint8 cr1)
{
    guint inset = cr1 & B65_VIC_II_RSEL ? 0 : ROW_24_INSET;
    for (guint line = 0; line < chart->lines; line++) {
        if (cr1 & B65_VIC_II_DEN && line >= WINDOW_TOP + inset &&
            line < WINDOW_TOP + WINDOW_LINES - inset)
            b65_frame_chart_mark(chart, line, WINDOW_CYCLE, WINDOW_COLUMNS, B65_CYCLE_WINDOW);
        chart_line(chart, vic, line);
    }
}

static void copy_shapes(B65VicIIView *view, const b65_vic_ii_t *vic)
{
    guint table =
        b65_vic_ii_matrix_base(view->regs[B65_VIC_II_POINTERS]) + B65_VIC_II_SPRITE_POINTERS;
    for (guint n = 0; n < B65_VIC_II_SPRITES; n++) {
        view->pointers[n] = vic->pages[table / 256][table % 256 + n];
        guint shape = view->pointers[n] * (guint)B65_VIC_II_SPRITE_SIZE;
        memcpy(view->shapes[n], vic->pages[shape / 256] + shape % 256, B65_VIC_II_SPRITE_SIZE);
    }
}

static void capture(B65Machine *machine, void *data, void *state)
{
    Copy *copy = data;
    const B65WriteLog *log = state;
    if (!log->machine)
        return;
    const b65_vic_ii_t *vic = (const b65_vic_ii_t *)b65_machine_chip(machine, log->chip);
    const b65_video_bank_t *banks = b65_machine_extension(machine, B65_EXTENSION_VIDEO_BANK);

    for (guint reg = 0; reg < B65_VIC_II_REGISTERS; reg++)
        copy->view.regs[reg] = (guint8)b65_machine_field(machine, log->chip, "regs", reg);
    copy->view.bank = banks ? banks->selected(b65_machine_board(machine)) : 0;
    copy->view.rom_pages = vic->rom_pages;
    copy_shapes(&copy->view, vic);
    b65_write_log_chart(log, &copy->chart);
    chart_frame(&copy->chart, vic, copy->view.regs[B65_VIC_II_CR1]);
}

static void hide_layers(B65Machine *machine, void *layers, GError **error)
{
    (void)error;
    guint chip = (guint)b65_machine_info_find_chip(b65_machine_info(machine), "vic-ii", 0);
    ((b65_vic_ii_t *)b65_machine_chip(machine, chip))->hidden_layers =
        (guint16)GPOINTER_TO_UINT(layers);
}

/* In the window */

static const char *mode_name(const guint8 *regs)
{
    gboolean bitmap = (regs[B65_VIC_II_CR1] & B65_VIC_II_BMM) != 0;
    gboolean multicolour = (regs[B65_VIC_II_CR2] & B65_VIC_II_MCM) != 0;
    if (regs[B65_VIC_II_CR1] & B65_VIC_II_ECM)
        return bitmap || multicolour ? _("Invalid: all black") : _("Extended colour text");
    if (bitmap)
        return multicolour ? _("Multicolour bitmap") : _("Standard bitmap");
    return multicolour ? _("Multicolour text") : _("Standard text");
}

static void show(const void *data, void *panel)
{
    const Copy *copy = data;
    B65VicIIPanel *self = panel;

    b65_frame_view_update(self->frame, &copy->chart);
    b65_bank_page_update(self->bank, &copy->view);
    b65_sprites_page_update(self->sprites, &copy->view);
    b65_chip_form_update(self->display, copy->view.regs);
    b65_label_printf(self->mode, "%s", mode_name(copy->view.regs));
}

static void add_mode_rows(B65VicIIPanel *self, B65ChipForm *form)
{
    const char *const rows[] = {"24", "25", NULL};
    const char *const columns[] = {"38", "40", NULL};

    self->mode = b65_chip_form_add(form, _("Mode"), b65_label_new("", "heading"), NULL);
    b65_chip_form_add_switch(form, _("Display on"), (B65Bits){B65_VIC_II_CR1, B65_VIC_II_DEN});
    b65_chip_form_add_switch(form, _("Bitmap"), (B65Bits){B65_VIC_II_CR1, B65_VIC_II_BMM});
    b65_chip_form_add_switch(form, _("Multicolour"), (B65Bits){B65_VIC_II_CR2, B65_VIC_II_MCM});
    b65_chip_form_add_switch(form, _("Extended colour"), (B65Bits){B65_VIC_II_CR1, B65_VIC_II_ECM});
    b65_chip_form_add_choice(form, _("Columns"), (B65Bits){B65_VIC_II_CR2, B65_VIC_II_CSEL},
                             columns);
    b65_chip_form_add_choice(form, _("Rows"), (B65Bits){B65_VIC_II_CR1, B65_VIC_II_RSEL}, rows);
    b65_chip_form_add_number(form, _("Scroll right"),
                             (B65Bits){B65_VIC_II_CR2, B65_VIC_II_XSCROLL});
    b65_chip_form_add_number(form, _("Scroll down"), (B65Bits){B65_VIC_II_CR1, B65_VIC_II_YSCROLL});
}

static GtkWidget *display_page_new(B65VicIIPanel *self)
{
    static const char *const colours[] = {N_("Border"), N_("Background"), N_("Background 1"),
                                          N_("Background 2"), N_("Background 3")};
    static const char *const interrupts[] = {N_("At the raster line"), N_("Sprite hits graphics"),
                                             N_("Sprite hits sprite"), N_("Light pen")};
    B65ChipForm *form = self->display = b65_chip_form_new(B65_CHIP_PANEL(self));

    add_mode_rows(self, form);
    b65_chip_form_add_heading(form, _("Colours"));
    for (guint i = 0; i < G_N_ELEMENTS(colours); i++)
        b65_chip_form_add_colour(form, _(colours[i]),
                                 (B65Bits){(guint8)(B65_VIC_II_EC + i), COLOUR_BITS});
    b65_chip_form_add_heading(form, _("Interrupts"));
    b65_chip_form_add_number(form, _("Raster line"),
                             (B65Bits){B65_VIC_II_RASTER, 0xFF, B65_VIC_II_CR1, B65_VIC_II_RST8});
    for (guint i = 0; i < G_N_ELEMENTS(interrupts); i++)
        b65_chip_form_add_switch(form, _(interrupts[i]),
                                 (B65Bits){B65_VIC_II_IRQ_ENABLE, (guint8)(1u << i)});
    return GTK_WIDGET(form);
}

static void layer_toggled(GtkWidget *check, B65VicIIPanel *self)
{
    self->hidden_layers ^= b65_get_tag(check);
    b65_runner_call(b65_panel_get_runner(B65_PANEL(self)), hide_layers,
                    GUINT_TO_POINTER(self->hidden_layers), NULL, NULL, NULL);
    b65_runner_repeat_frame(b65_panel_get_runner(B65_PANEL(self)));
}

static GtkWidget *layer_check_new(B65VicIIPanel *self, const char *label, guint layer)
{
    GtkWidget *check = gtk_check_button_new_with_label(label);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(check), TRUE);
    b65_set_tag(check, layer);
    g_signal_connect(check, "toggled", G_CALLBACK(layer_toggled), self);
    return check;
}

static GtkWidget *layers_page_new(B65VicIIPanel *self)
{
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, B65_SPACING);
    GtkGrid *grid = GTK_GRID(b65_form_new());
    GtkWidget *hint = b65_paragraph_new(_("A layer that is off is left out of the picture. The "
                                          "program cannot tell: it still collides."),
                                        "dim-label");

    self->hidden_layers = 0;
    gtk_container_add(GTK_CONTAINER(page), hint);
    gtk_container_add(GTK_CONTAINER(page), GTK_WIDGET(grid));
    gtk_grid_attach(grid, layer_check_new(self, _("Border"), B65_VIC_II_LAYER_BORDER), 0, 1, 1, 1);
    gtk_grid_attach(grid, layer_check_new(self, _("Graphics"), B65_VIC_II_LAYER_GRAPHICS), 0, 2, 1,
                    1);
    for (int n = 0; n < B65_VIC_II_SPRITES; n++) {
        g_autofree char *label = g_strdup_printf(_("Sprite %u"), (guint)n);
        gtk_grid_attach(grid, layer_check_new(self, label, 1u << n), 1 + n / 4, 1 + n % 4, 1, 1);
    }
    return page;
}

static void add_pages(B65ChipPanel *panel)
{
    B65VicIIPanel *self = B65_VIC_II_PANEL(panel);
    self->frame = b65_frame_view_new(panel, TRUE);
    self->bank = b65_bank_page_new(panel);
    self->sprites = b65_sprites_page_new(panel);

    b65_chip_panel_add_page(panel, "frame", _("Frame"), GTK_WIDGET(self->frame));
    b65_chip_panel_add_page(panel, "display", C_("page of a video chip", "Display"),
                            display_page_new(self));
    b65_chip_panel_add_page(panel, "bank", _("Bank"), GTK_WIDGET(self->bank));
    b65_chip_panel_add_page(panel, "sprites", _("Sprites"), GTK_WIDGET(self->sprites));
    b65_chip_panel_add_page(panel, "layers", _("Layers"), layers_page_new(self));
}

static void b65_vic_ii_panel_class_init(B65VicIIPanelClass *type)
{
    B65ProbeClass *probe = &B65_CHIP_PANEL_CLASS(type)->probe;
    probe->size = sizeof(Copy);
    probe->attach = attach;
    probe->capture = capture;
    probe->show = show;
    B65_CHIP_PANEL_CLASS(type)->add_pages = add_pages;
}

static void b65_vic_ii_panel_init(B65VicIIPanel *self)
{
    (void)self;
}
