/* The eight sprites side by side, what they have collided with, and the chosen one's settings. */
#include <glib/gi18n.h>

#include "panels/visualizers/vic-ii-pages.h"
#include "widgets/controls.h"

enum {
    SPRITE_WIDTH = 24,
    SPRITE_HEIGHT = 21,
    MAX_ZOOM = 2,
    COLOUR_BITS = 0x0F,
};

struct _B65SpritesPage {
    GtkBox parent;
    B65ChipPanel *panel;
    GtkWidget *pictures[B65_VIC_II_SPRITES];
    GtkWidget *with_sprites, *with_graphics;
    B65ChipForm *form;
    GtkWidget *shape, *shape_link;
    guint chosen;
    B65VicIIView view;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(B65SpritesPage, b65_sprites_page, GTK_TYPE_BOX)

static guint pointer_offset(const B65SpritesPage *self)
{
    return b65_vic_ii_matrix_base(self->view.regs[B65_VIC_II_POINTERS]) +
           B65_VIC_II_SPRITE_POINTERS + self->chosen;
}

/* The register that holds the colour of a pixel. */
static guint colour_register(const B65VicIIView *view, guint n, guint x, guint y)
{
    const guint of_pair[] = {B65_VIC_II_B0C, B65_VIC_II_MM0, B65_VIC_II_M0C + n, B65_VIC_II_MM1};
    guint byte = view->shapes[n][(y * SPRITE_WIDTH + x) / 8];
    if (view->regs[B65_VIC_II_MMC] >> n & 1)
        return of_pair[byte >> (6 - (x & 6)) & 3];
    return of_pair[(byte >> (7 - x % 8) & 1) * 2];
}

static gboolean draw_picture(GtkWidget *picture, cairo_t *cr, B65SpritesPage *self)
{
    const b65_colour_t *palette = b65_panel_get_machine(B65_PANEL(self->panel))->video.palette;
    guint n = b65_get_tag(picture);
    double alpha = self->view.regs[B65_VIC_II_ME] >> n & 1 ? 1 : 0.25;
    int width = gtk_widget_get_allocated_width(picture);
    int zoom = CLAMP(width / SPRITE_WIDTH, 1, MAX_ZOOM);
    int left = (width - zoom * SPRITE_WIDTH) / 2;
    int top = (MAX_ZOOM - zoom) * SPRITE_HEIGHT / 2;

    cairo_translate(cr, left, top);
    cairo_scale(cr, zoom, zoom);
    for (guint y = 0; y < SPRITE_HEIGHT; y++) {
        for (guint x = 0; x < SPRITE_WIDTH; x++) {
            guint colour = self->view.regs[colour_register(&self->view, n, x, y)] & COLOUR_BITS;
            b65_cairo_set_rgb(cr, palette[colour].rgb, alpha);
            cairo_rectangle(cr, x, y, 1, 1);
            cairo_fill(cr);
        }
    }
    return TRUE;
}

static void shape_edited(B65SpritesPage *self, GtkSpinButton *spin)
{
    B65Panel *panel = B65_PANEL(self->panel);
    int space = b65_plugin_space(b65_panel_get_machine(panel)->plugin, "video");
    if (!self->updating && space >= 0)
        b65_runner_poke(b65_panel_get_runner(panel), (guint)space, pointer_offset(self),
                        (guint8)gtk_spin_button_get_value_as_int(spin));
}

static void read_collisions(B65Machine *machine, void *index, GError **error)
{
    (void)error;
    b65_chip_t *chip = b65_machine_chip(machine, GPOINTER_TO_UINT(index));
    chip->type->read(chip, B65_VIC_II_MM);
    chip->type->read(chip, B65_VIC_II_MD);
    b65_machine_edited(machine);
}

static void clear_collisions(B65ChipPanel *panel)
{
    b65_runner_call(b65_panel_get_runner(B65_PANEL(panel)), read_collisions,
                    GUINT_TO_POINTER(b65_chip_panel_get_index(panel)), NULL, NULL, NULL);
}

static void add_collisions(B65SpritesPage *self, B65ChipForm *form)
{
    guint base = (guint)b65_chip_panel_get_chip(self->panel)->address;
    GtkWidget *clear = gtk_button_new_with_label(C_("collisions", "Clear"));

    b65_chip_form_add_heading(form, _("Collisions"));
    self->with_sprites =
        b65_chip_form_add(form, _("Hit a sprite"), b65_label_new("", "monospace"),
                          b65_chip_panel_link_new(self->panel, base + B65_VIC_II_MM));
    self->with_graphics =
        b65_chip_form_add(form, _("Hit graphics"), b65_label_new("", "monospace"),
                          b65_chip_panel_link_new(self->panel, base + B65_VIC_II_MD));
    gtk_widget_set_tooltip_text(clear,
                                _("Clear the collisions by reading them, as a program would"));

    g_signal_connect_swapped(clear, "clicked", G_CALLBACK(clear_collisions), self->panel);
    b65_chip_form_add(form, "", clear, NULL);
}

static void show_collisions(GtkWidget *label, guint sprites)
{
    char text[] = "--------";
    for (guint n = 0; n < B65_VIC_II_SPRITES; n++)
        if (sprites >> n & 1)
            text[n] = (char)('0' + n);
    b65_label_printf(label, "%s", text);
}

static void update_form(B65SpritesPage *self, gboolean shape_changed)
{
    self->updating = TRUE;
    if (shape_changed)
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->shape), self->view.pointers[self->chosen]);
    self->updating = FALSE;
    b65_chip_panel_link_set(self->shape_link,
                            self->view.bank * B65_VIC_II_BANK_SIZE + pointer_offset(self));
    b65_chip_form_update(self->form, self->view.regs);
    show_collisions(self->with_sprites, self->view.regs[B65_VIC_II_MM]);
    show_collisions(self->with_graphics, self->view.regs[B65_VIC_II_MD]);
}

static void choose(B65SpritesPage *self, guint n)
{
    guint8 bit = (guint8)(1u << n);
    guint8 x = (guint8)(B65_VIC_II_M0X + 2 * n);
    guint8 y = (guint8)(B65_VIC_II_M0Y + 2 * n);
    g_autofree char *heading = g_strdup_printf(_("Sprite %u"), n);

    if (self->form)
        gtk_widget_destroy(GTK_WIDGET(self->form));
    B65ChipForm *form = self->form = b65_chip_form_new(self->panel);
    self->chosen = n;
    self->shape = gtk_spin_button_new_with_range(0, G_MAXUINT8, 1);
    self->shape_link = b65_chip_panel_link_new(self->panel, 0);
    gtk_widget_set_tooltip_text(self->shape,
                                _("Where its 63 bytes are in the bank, in steps of 64"));
    g_signal_connect_swapped(self->shape, "value-changed", G_CALLBACK(shape_edited), self);

    b65_chip_form_add_heading(form, heading);
    b65_chip_form_add_switch(form, _("Switched on"), (B65Bits){B65_VIC_II_ME, bit});
    b65_chip_form_add_number(form, _("X position"), (B65Bits){x, 0xFF, B65_VIC_II_MX8, bit});
    b65_chip_form_add_number(form, _("Y position"), (B65Bits){y, 0xFF});
    b65_chip_form_add(form, _("Shape"), self->shape, self->shape_link);
    b65_chip_form_add_colour(form, _("Colour"),
                             (B65Bits){(guint8)(B65_VIC_II_M0C + n), COLOUR_BITS});
    b65_chip_form_add_switch(form, _("Multicolour"), (B65Bits){B65_VIC_II_MMC, bit});
    b65_chip_form_add_switch(form, _("Double width"), (B65Bits){B65_VIC_II_MXE, bit});
    b65_chip_form_add_switch(form, _("Double height"), (B65Bits){B65_VIC_II_MYE, bit});
    b65_chip_form_add_switch(form, _("Behind graphics"), (B65Bits){B65_VIC_II_MDP, bit});
    add_collisions(self, form);
    b65_chip_form_add_heading(form, _("All Multicolour Sprites"));
    b65_chip_form_add_colour(form, _("Bit pair 01"), (B65Bits){B65_VIC_II_MM0, COLOUR_BITS});
    b65_chip_form_add_colour(form, _("Bit pair 11"), (B65Bits){B65_VIC_II_MM1, COLOUR_BITS});

    gtk_container_add(GTK_CONTAINER(self), GTK_WIDGET(form));
    gtk_widget_show_all(GTK_WIDGET(form));
    update_form(self, TRUE);
}

static void button_toggled(GtkToggleButton *button, B65SpritesPage *self)
{
    if (gtk_toggle_button_get_active(button))
        choose(self, b65_get_tag(GTK_WIDGET(button)));
}

static GtkWidget *strip_new(B65SpritesPage *self)
{
    GtkWidget *strip = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    GtkWidget *button = NULL;
    b65_add_class(strip, "linked");

    for (guint n = 0; n < B65_VIC_II_SPRITES; n++) {
        g_autofree char *name = g_strdup_printf(_("Sprite %u"), n);
        g_autofree char *digit = g_strdup_printf("%u", n);
        GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
        GtkWidget *picture = self->pictures[n] = gtk_drawing_area_new();
        button = b65_describe(gtk_radio_button_new_from_widget(GTK_RADIO_BUTTON(button)), name);

        gtk_widget_set_size_request(picture, SPRITE_WIDTH, MAX_ZOOM * SPRITE_HEIGHT);
        gtk_toggle_button_set_mode(GTK_TOGGLE_BUTTON(button), FALSE);
        b65_set_tag(picture, n);
        b65_set_tag(button, n);
        g_signal_connect(picture, "draw", G_CALLBACK(draw_picture), self);
        g_signal_connect(button, "toggled", G_CALLBACK(button_toggled), self);
        gtk_container_add(GTK_CONTAINER(box), picture);
        gtk_container_add(GTK_CONTAINER(box), gtk_label_new(digit));
        gtk_container_add(GTK_CONTAINER(button), box);
        gtk_box_pack_start(GTK_BOX(strip), button, TRUE, TRUE, 0);
    }
    return strip;
}

B65SpritesPage *b65_sprites_page_new(B65ChipPanel *panel)
{
    B65SpritesPage *self = g_object_new(b65_sprites_page_get_type(), "orientation",
                                        GTK_ORIENTATION_VERTICAL, "spacing", B65_SPACING, NULL);
    self->panel = panel;
    gtk_container_add(GTK_CONTAINER(self), strip_new(self));

    choose(self, 0);
    return self;
}

void b65_sprites_page_update(B65SpritesPage *self, const B65VicIIView *view)
{
    gboolean shape_changed = view->pointers[self->chosen] != self->view.pointers[self->chosen];
    gboolean differs = !b65_vic_ii_views_equal(view, &self->view);
    self->view = *view;
    update_form(self, shape_changed);
    for (guint n = 0; differs && n < B65_VIC_II_SPRITES; n++)
        gtk_widget_queue_draw(self->pictures[n]);
}

static void b65_sprites_page_class_init(B65SpritesPageClass *type)
{
    (void)type;
}

static void b65_sprites_page_init(B65SpritesPage *self)
{
    (void)self;
}
