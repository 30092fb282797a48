/* The 16K that the VIC-II sees, with the screen, the graphics and the sprites placed in it. */
#include <banco65/video-bank.h>
#include <glib/gi18n.h>

#include "panels/visualizers/vic-ii-pages.h"
#include "widgets/controls.h"

#define SWITCHED_OFF_ALPHA 0.4

enum {
    ROW_MEMORY,
    ROW_SCREEN,
    ROW_GRAPHICS,
    ROW_SPRITES,
    ROWS = ROW_SPRITES + B65_VIC_II_SPRITES,
    ROW_HEIGHT = 17,
    TICK_BYTES = 0x1000,
    SCREEN_BITS = 0xF0,
    CHARSET_BITS = 0x0E,
    BITMAP_BITS = 0x08,
};

struct _B65BankPage {
    GtkBox parent;
    B65ChipPanel *panel;
    GtkWidget *canvas, *bank_choice;
    B65ChipForm *form;
    B65VicIIView view;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(B65BankPage, b65_bank_page, GTK_TYPE_BOX)

static guint bank_base(const B65BankPage *self)
{
    return self->view.bank * B65_VIC_II_BANK_SIZE;
}

static double x_of(const B65BankPage *self, guint offset)
{
    return gtk_widget_get_allocated_width(self->canvas) * (double)offset / B65_VIC_II_BANK_SIZE;
}

static void draw_text(const B65BankPage *self, cairo_t *cr, double x, guint row, const char *text,
                      gboolean to_the_left)
{
    g_autofree char *markup = g_markup_printf_escaped("<small>%s</small>", text);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(self->canvas, NULL);
    GdkRGBA ink = b65_text_colour(self->canvas);
    int width, height;

    pango_layout_set_markup(layout, markup, -1);
    pango_layout_get_pixel_size(layout, &width, &height);
    gdk_cairo_set_source_rgba(cr, &ink);
    cairo_move_to(cr, to_the_left ? x - width - 3 : x + 3, (row + 0.5) * ROW_HEIGHT - height / 2.0);
    pango_cairo_show_layout(cr, layout);
}

static void draw_block(const B65BankPage *self, cairo_t *cr, guint row, guint offset, guint size)
{
    cairo_rectangle(cr, x_of(self, offset), row * ROW_HEIGHT + 2, MAX(x_of(self, size), 2),
                    ROW_HEIGHT - 4);
    cairo_fill(cr);
}

/* The name goes on the side that has more room. */
static void draw_name(const B65BankPage *self, cairo_t *cr, guint row, guint start, guint end,
                      const char *name)
{
    gboolean left = start > B65_VIC_II_BANK_SIZE - end;
    draw_text(self, cr, x_of(self, left ? start : end), row, name, left);
}

static void draw_part(const B65BankPage *self, cairo_t *cr, guint row, guint offset, guint size,
                      const char *name)
{
    g_autofree char *text = g_strdup_printf("%s $%04X–$%04X", name, bank_base(self) + offset,
                                            bank_base(self) + offset + size - 1);
    GdkRGBA accent = b65_accent_colour(self->canvas);
    gdk_cairo_set_source_rgba(cr, &accent);
    draw_block(self, cr, row, offset, size);
    draw_name(self, cr, row, offset, offset + size, text);
}

static void draw_memory(const B65BankPage *self, cairo_t *cr)
{
    GdkRGBA ink = b65_text_colour(self->canvas);
    for (guint offset = 0; offset < B65_VIC_II_BANK_SIZE; offset += TICK_BYTES) {
        gboolean rom = (self->view.rom_pages >> offset / 256 & 1) != 0;
        g_autofree char *text =
            g_strdup_printf("$%04X %s", bank_base(self) + offset, rom ? _("ROM") : _("RAM"));
        cairo_set_source_rgba(cr, ink.red, ink.green, ink.blue, rom ? 0.2 : 0.07);
        cairo_rectangle(cr, x_of(self, offset), 0, x_of(self, TICK_BYTES) - 1, ROWS * ROW_HEIGHT);
        cairo_fill(cr);
        draw_text(self, cr, x_of(self, offset), ROW_MEMORY, text, FALSE);
    }
}

/* A row for each sprite, as their shapes are too small and too close to be named in one. */
static void draw_sprite(const B65BankPage *self, cairo_t *cr, guint n)
{
    g_autofree char *name = g_strdup_printf(_("Sprite %u"), n);
    cairo_push_group(cr);
    draw_part(self, cr, ROW_SPRITES + n, self->view.pointers[n] * (guint)B65_VIC_II_SPRITE_SIZE,
              B65_VIC_II_SPRITE_SIZE, name);
    cairo_pop_group_to_source(cr);
    cairo_paint_with_alpha(cr, self->view.regs[B65_VIC_II_ME] >> n & 1 ? 1 : SWITCHED_OFF_ALPHA);
}

static gboolean draw(B65BankPage *self, cairo_t *cr)
{
    guint8 cr1 = self->view.regs[B65_VIC_II_CR1];
    guint8 pointers = self->view.regs[B65_VIC_II_POINTERS];
    gboolean bitmap = (cr1 & B65_VIC_II_BMM) != 0;

    draw_memory(self, cr);
    draw_part(self, cr, ROW_SCREEN, b65_vic_ii_matrix_base(pointers), B65_VIC_II_MATRIX_SIZE,
              _("Screen"));
    draw_part(self, cr, ROW_GRAPHICS, b65_vic_ii_graphics_base(cr1, pointers),
              bitmap ? B65_VIC_II_BITMAP_SIZE : B65_VIC_II_CHARSET_SIZE,
              bitmap ? _("Bitmap") : _("Characters"));
    for (guint n = 0; n < B65_VIC_II_SPRITES; n++)
        draw_sprite(self, cr, n);
    return TRUE;
}

static gboolean clicked(B65BankPage *self, const GdkEventButton *event)
{
    guint offset = (guint)CLAMP(event->x / x_of(self, 1), 0, B65_VIC_II_BANK_SIZE - 1);
    guint row = (guint)MAX(event->y, 0) / ROW_HEIGHT;
    if (row >= ROW_SPRITES && row < ROWS) /* too narrow to hit */
        offset = self->view.pointers[row - ROW_SPRITES] * (guint)B65_VIC_II_SPRITE_SIZE;
    b65_workbench_show_address(b65_panel_get_workbench(B65_PANEL(self->panel)), "memory-map",
                               bank_base(self) + offset - offset % B65_VIC_II_SPRITE_SIZE);
    return TRUE;
}

static void select_bank(B65Machine *machine, void *bank, GError **error)
{
    (void)error;
    const b65_video_bank_t *banks = b65_machine_extension(machine, B65_EXTENSION_VIDEO_BANK);
    banks->select(b65_machine_board(machine), GPOINTER_TO_UINT(bank));
    b65_machine_edited(machine);
}

static void bank_chosen(B65BankPage *self, GtkComboBox *choice)
{
    if (!self->updating)
        b65_runner_call(b65_panel_get_runner(B65_PANEL(self->panel)), select_bank,
                        GINT_TO_POINTER(gtk_combo_box_get_active(choice)), NULL, NULL, NULL);
}

static void add_bank_choice(B65BankPage *self)
{
    const b65_video_bank_t *banks = b65_plugin_extension(
        b65_panel_get_machine(B65_PANEL(self->panel))->plugin, B65_EXTENSION_VIDEO_BANK);
    if (!banks)
        return;

    self->bank_choice = gtk_combo_box_text_new();
    for (guint bank = 0; bank < banks->count; bank++) {
        g_autofree char *text = g_strdup_printf("%u: $%04X", bank, bank * B65_VIC_II_BANK_SIZE);
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(self->bank_choice), text);
    }
    gtk_widget_set_tooltip_text(self->bank_choice, _("The 16K of memory that the chip sees"));
    g_signal_connect_swapped(self->bank_choice, "changed", G_CALLBACK(bank_chosen), self);
    b65_chip_form_add(self->form, _("Bank"), self->bank_choice,
                      b65_chip_panel_link_new(self->panel, banks->address));
}

static void add_place_choice(B65BankPage *self, const char *label, guint8 mask, guint size)
{
    g_autoptr(GPtrArray) places = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (guint offset = 0; offset < B65_VIC_II_BANK_SIZE; offset += size)
        g_ptr_array_add(places, g_strdup_printf("+ $%04X (%u)", offset, offset));
    b65_chip_form_add_choice(self->form, label, (B65Bits){B65_VIC_II_POINTERS, mask},
                             (const char *const *)places->pdata);
}

B65BankPage *b65_bank_page_new(B65ChipPanel *panel)
{
    B65BankPage *self = g_object_new(b65_bank_page_get_type(), "orientation",
                                     GTK_ORIENTATION_VERTICAL, "spacing", B65_SPACING, NULL);
    self->panel = panel;
    self->canvas = b65_describe(gtk_drawing_area_new(),
                                _("The bank. A click shows that place in the memory map."));
    gtk_widget_set_size_request(self->canvas, -1, ROWS * ROW_HEIGHT);
    gtk_widget_add_events(self->canvas, GDK_BUTTON_PRESS_MASK);
    g_signal_connect_swapped(self->canvas, "draw", G_CALLBACK(draw), self);
    g_signal_connect_swapped(self->canvas, "button-press-event", G_CALLBACK(clicked), self);

    self->form = b65_chip_form_new(panel);
    add_bank_choice(self);
    add_place_choice(self, _("Screen"), SCREEN_BITS, B65_VIC_II_MATRIX_SIZE);
    add_place_choice(self, _("Characters"), CHARSET_BITS, B65_VIC_II_CHARSET_SIZE);
    add_place_choice(self, _("Bitmap"), BITMAP_BITS, B65_VIC_II_BITMAP_SIZE);

    gtk_container_add(GTK_CONTAINER(self), self->canvas);
    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(self->form));
    return self;
}

void b65_bank_page_update(B65BankPage *self, const B65VicIIView *view)
{
    if (!b65_vic_ii_views_equal(view, &self->view))
        gtk_widget_queue_draw(self->canvas);
    self->view = *view;
    self->updating = TRUE;
    if (self->bank_choice)
        gtk_combo_box_set_active(GTK_COMBO_BOX(self->bank_choice), (int)view->bank);
    self->updating = FALSE;
    b65_chip_form_update(self->form, view->regs);
}

static void b65_bank_page_class_init(B65BankPageClass *type)
{
    (void)type;
}

static void b65_bank_page_init(B65BankPage *self)
{
    (void)self;
}
