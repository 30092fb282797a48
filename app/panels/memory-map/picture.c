#include "picture.h"

#include <math.h>

#include "map/activity.h"
#include "parts.h"

#define NATURAL_SIZE    256
#define MAX_CELL_WIDTH  40 /* pixels */
#define DIGITS_FROM     18 /* the cell width from which values are written in the cells */
#define DRAG_THRESHOLD  4
#define MARKER_RADIUS   7
#define FULL_GLOW       255
#define SHADE_RANGE     32
#define CHIP_NAMES_FROM 4 /* the zoom */
#define FADE_STEP       24

typedef struct {
    guint8 red, green, blue;
} Colour;

static const Colour TINTS[] = {
    [B65_REGION_NOTHING] = {0x33, 0x33, 0x3a},   [B65_REGION_RAM] = {0x35, 0x55, 0x7f},
    [B65_REGION_ROM] = {0x85, 0x66, 0x2a},       [B65_REGION_IO] = {0x74, 0x45, 0x8c},
    [B65_REGION_CARTRIDGE] = {0x27, 0x77, 0x6f},
};

/* In the order in which they are painted over each other. */
static const struct {
    guint8 touch;
    Colour colour;
    const char *name;
} GLOWS[] = {
    {B65_TOUCH_READ, {0x3f, 0xd8, 0x7a}, N_("read")},
    {B65_TOUCH_EXECUTE, {0xff, 0xe0, 0x3d}, N_("run")},
    {B65_TOUCH_WRITE, {0xff, 0x4a, 0x4a}, N_("written")},
};
#define GLOW_COUNT G_N_ELEMENTS(GLOWS)

struct _B65MapPicture {
    GtkDrawingArea parent;
    const b65_plugin_t *machine;
    B65Map *map;
    B65Image *image;
    guint8 (*glow)[GLOW_COUNT]; /* for each address */
    cairo_surface_t *cells;     /* a pixel for each */
    guint columns, rows;
    double zoom;
    double left, top; /* the cell at the corner of the widget */
    guint start, end, cursor;
    GtkGesture *drag;
    double drag_left, drag_top;
};

G_DEFINE_FINAL_TYPE(B65MapPicture, b65_map_picture, GTK_TYPE_DRAWING_AREA)

/* Geometry */

static double cell_width(B65MapPicture *self)
{
    return self->zoom * gtk_widget_get_allocated_width(GTK_WIDGET(self)) / self->columns;
}

static double cell_height(B65MapPicture *self)
{
    return self->zoom * gtk_widget_get_allocated_height(GTK_WIDGET(self)) / self->rows;
}

static guint column_of(const B65MapPicture *self, guint address)
{
    return (address - self->image->start) % self->columns;
}

static guint row_of(const B65MapPicture *self, guint address)
{
    return (address - self->image->start) / self->columns;
}

static double x_of(B65MapPicture *self, double column)
{
    return round((column - self->left) * cell_width(self));
}

static double y_of(B65MapPicture *self, double row)
{
    return round((row - self->top) * cell_height(self));
}

static guint address_at(B65MapPicture *self, double x, double y)
{
    double column = CLAMP(self->left + x / cell_width(self), 0, self->columns - 1);
    double row = CLAMP(self->top + y / cell_height(self), 0, self->rows - 1);
    return self->image->start +
           MIN((guint)row * self->columns + (guint)column, self->image->size - 1);
}

static void pan_to(B65MapPicture *self, double left, double top)
{
    self->left = CLAMP(left, 0, self->columns * (1 - 1 / self->zoom));
    self->top = CLAMP(top, 0, self->rows * (1 - 1 / self->zoom));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The cell at (x, y) stays where it is. */
static void zoom_at(B65MapPicture *self, double factor, double x, double y)
{
    double column = self->left + x / cell_width(self), row = self->top + y / cell_height(self);
    double most = MAX(1, self->zoom * MAX_CELL_WIDTH / cell_width(self));
    self->zoom = CLAMP(self->zoom * factor, 1, most);
    pan_to(self, column - x / cell_width(self), row - y / cell_height(self));
}

static void reveal_cursor(B65MapPicture *self, gboolean centre)
{
    gint32 address = b65_image_from_cpu(self->image, self->cursor);
    if (address < 0)
        return;
    double across = self->columns / self->zoom, down = self->rows / self->zoom;
    double column = column_of(self, (guint)address), row = row_of(self, (guint)address);
    if (centre || column < self->left || column + 1 > self->left + across || row < self->top ||
        row + 1 > self->top + down)
        pan_to(self, column - across / 2, row - down / 2);
}

static void zoom_on_cursor(B65MapPicture *self, double factor)
{
    zoom_at(self, factor, 0, 0);
    reveal_cursor(self, TRUE);
}

void b65_map_picture_zoom_in(B65MapPicture *self)
{
    zoom_on_cursor(self, 2);
}

void b65_map_picture_zoom_out(B65MapPicture *self)
{
    zoom_on_cursor(self, 0.5);
}

/* Contents */

static guint mix(guint from, guint to, guint amount)
{
    return (from * (FULL_GLOW - amount) + to * amount) / FULL_GLOW;
}

/* A larger byte is a little brighter, which shows where memory is in use. */
static guint32 paint_cell(Colour tint, guint8 value, guint8 touches, guint8 *glow)
{
    guint shade = FULL_GLOW - SHADE_RANGE + (guint)value * SHADE_RANGE / G_MAXUINT8;
    guint red = mix(0, tint.red, shade), green = mix(0, tint.green, shade),
          blue = mix(0, tint.blue, shade);
    for (guint i = 0; i < GLOW_COUNT; i++) {
        if (touches & GLOWS[i].touch)
            glow[i] = FULL_GLOW;
        if (!glow[i])
            continue;
        red = mix(red, GLOWS[i].colour.red, glow[i]);
        green = mix(green, GLOWS[i].colour.green, glow[i]);
        blue = mix(blue, GLOWS[i].colour.blue, glow[i]);
        glow[i] = (guint8)(glow[i] - MIN(glow[i], FADE_STEP));
    }
    return red << 16 | green << 8 | blue;
}

/* The CPU reaches only what is banked in, but its writes to ROM fall through to RAM. */
static guint8 touches_that_count(const B65Image *image, const B65Image *cpu, guint address)
{
    gint32 there = b65_image_to_cpu(image, address);
    if (there < 0)
        return 0;
    B65MapLayer shown = b65_image_layer(image, address),
                banked = b65_image_layer(cpu, (guint)there);
    return shown == banked                                 ? G_MAXUINT8
           : shown == B65_MAP_RAM && banked == B65_MAP_ROM ? B65_TOUCH_WRITE
                                                           : 0;
}

static void paint_cells(B65MapPicture *self, const B65Image *cpu, const guint8 *touched)
{
    const B65Image *image = self->image;
    cairo_surface_flush(self->cells);
    guint32 *pixel = (guint32 *)(void *)cairo_image_surface_get_data(self->cells);
    for (guint address = image->start, stop = image->start + image->size; address < stop;) {
        const b65_region_t *region = b65_region_at(image->regions, image->region_count, address);
        Colour tint =
            TINTS[region && region->kind < G_N_ELEMENTS(TINTS) ? region->kind : B65_REGION_RAM];
        guint8 mask = touched ? touches_that_count(image, cpu, address) : 0;
        const guint8 *touches = mask ? touched + b65_image_to_cpu(image, address) : NULL;
        guint last = MIN(MIN(address | (B65_PAGE_SIZE - 1), stop - 1), region ? region->end : stop);
        for (; address <= last; address++)
            *pixel++ = paint_cell(tint, image->bytes[address], touches ? *touches++ & mask : 0,
                                  self->glow[address]);
    }
    cairo_surface_mark_dirty(self->cells);
}

/* As near to a square as whole powers of two allow. */
static void lay_out(B65MapPicture *self, guint size)
{
    for (self->columns = 1; self->columns * self->columns < size;)
        self->columns *= 2;
    self->rows = MAX(1, (size + self->columns - 1) / self->columns);
    g_clear_pointer(&self->cells, cairo_surface_destroy);
    self->cells =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)self->columns, (int)self->rows);
    memset(self->glow, 0, B65_ADDRESS_COUNT * sizeof *self->glow);
    self->zoom = 1;
    self->left = self->top = 0;
}

void b65_map_picture_update(B65MapPicture *self, const B65Image *image, const B65Image *cpu,
                            const guint8 *touched)
{
    if (image->size != self->image->size || image->space != self->image->space)
        lay_out(self, image->size);
    *self->image = *image;
    paint_cells(self, cpu, touched);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* Drawing */

static void write_text(cairo_t *cr, PangoLayout *layout, double x, double y, double alpha)
{
    cairo_set_source_rgba(cr, 1, 1, 1, alpha);
    cairo_move_to(cr, x, y);
    pango_cairo_show_layout(cr, layout);
}

static void draw_values(B65MapPicture *self, cairo_t *cr, PangoLayout *layout)
{
    for (guint row = (guint)self->top; row < MIN(self->rows, self->top + self->rows / self->zoom);
         row++) {
        for (guint column = (guint)self->left;
             column < MIN(self->columns, self->left + self->columns / self->zoom); column++) {
            char digits[sizeof "FF"];
            int width, height;
            g_snprintf(digits, sizeof digits, "%02X",
                       self->image->bytes[(self->image->start + row * self->columns + column) %
                                          B65_ADDRESS_COUNT]);
            pango_layout_set_text(layout, digits, -1);
            pango_layout_get_pixel_size(layout, &width, &height);
            write_text(cr, layout, x_of(self, column + 0.5) - width / 2.0,
                       y_of(self, row + 0.5) - height / 2.0, 0.85);
        }
    }
}

/* On a dark plate, so that the glow does not swallow it. Returns where the plate ends. */
static double draw_name(B65MapPicture *self, cairo_t *cr, PangoLayout *layout, const char *name,
                        guint address, double top, double bottom)
{
    int width, height;
    g_autofree char *text = g_strdup_printf("%s  %u $%04X", name, address, address);
    pango_layout_set_text(layout, text, -1);
    pango_layout_get_pixel_size(layout, &width, &height);
    if (bottom - top < height * 0.6)
        return top;
    double x = gtk_widget_get_allocated_width(GTK_WIDGET(self)) - width - B65_SPACING;
    double y = round((top + bottom - height) / 2);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.45);
    cairo_rectangle(cr, x - B65_SPACING, y, width + 2 * B65_SPACING, height);
    cairo_fill(cr);
    write_text(cr, layout, x, y, 0.95);
    return y + height;
}

static void draw_regions(B65MapPicture *self, cairo_t *cr, PangoLayout *layout)
{
    const b65_region_t *region = self->image->regions, *stop = region + self->image->region_count;
    double taken = 0, foot = gtk_widget_get_allocated_height(GTK_WIDGET(self));
    for (; region < stop; region++) {
        const b65_region_t *first = region;
        /* The chips are too thin to name one by one until the picture is zoomed. */
        while (self->zoom < CHIP_NAMES_FROM && region + 1 < stop && region->kind == B65_REGION_IO &&
               region[1].kind == B65_REGION_IO)
            region++;
        const char *name = first == region ? b65_plugin_text(self->machine, region->label)
                                           : b65_map_layer_name(B65_MAP_IO);
        double top = MAX(taken, y_of(self, row_of(self, first->start)));
        taken = draw_name(self, cr, layout, name, first->start, top,
                          MIN(foot, y_of(self, row_of(self, region->end) + 1)));
    }
}

static void draw_selection(B65MapPicture *self, cairo_t *cr)
{
    gint32 first = b65_image_from_cpu(self->image, self->start),
           last = b65_image_from_cpu(self->image, self->end);
    gint32 cursor = b65_image_from_cpu(self->image, self->cursor);
    if (first >= 0 && last >= first) {
        guint top = row_of(self, (guint)first), bottom = row_of(self, (guint)last);
        for (guint row = top; row <= bottom; row++) {
            double from = x_of(self, row == top ? column_of(self, (guint)first) : 0);
            double to =
                x_of(self, row == bottom ? column_of(self, (guint)last) + 1 : self->columns);
            cairo_rectangle(cr, from, y_of(self, row), to - from,
                            y_of(self, row + 1) - y_of(self, row));
        }
        cairo_set_source_rgba(cr, 1, 1, 1, 0.2);
        cairo_fill(cr);
    }
    if (cursor < 0)
        return;
    double width = MAX(cell_width(self), MARKER_RADIUS) + 2,
           height = MAX(cell_height(self), MARKER_RADIUS) + 2;
    cairo_rectangle(cr, round(x_of(self, column_of(self, (guint)cursor) + 0.5) - width / 2),
                    round(y_of(self, row_of(self, (guint)cursor) + 0.5) - height / 2), round(width),
                    round(height));
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_set_line_width(cr, 2);
    cairo_stroke(cr);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    B65MapPicture *self = B65_MAP_PICTURE(widget);
    if (!self->image->size)
        return FALSE;
    cairo_save(cr);
    cairo_scale(cr, cell_width(self), cell_height(self));
    cairo_set_source_surface(cr, self->cells, -self->left, -self->top);
    /* Squeezed, a row would vanish, and with it perhaps all of page zero. */
    cairo_pattern_set_filter(cairo_get_source(cr),
                             cell_height(self) < 1 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_restore(cr);
    draw_selection(self, cr);

    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    g_autoptr(PangoAttrList) small = pango_attr_list_new();
    pango_attr_list_insert(small, pango_attr_scale_new(0.75));
    pango_layout_set_attributes(layout, small);
    if (cell_width(self) >= DIGITS_FROM && cell_height(self) >= DIGITS_FROM * 2.0 / 3)
        draw_values(self, cr, layout);
    else
        draw_regions(self, cr, layout);
    if (gtk_widget_has_visible_focus(widget))
        gtk_render_focus(gtk_widget_get_style_context(widget), cr, 0, 0,
                         gtk_widget_get_allocated_width(widget),
                         gtk_widget_get_allocated_height(widget));
    return FALSE;
}

/* Input */

static void pick(B65MapPicture *self, guint address)
{
    gint32 there = b65_image_to_cpu(self->image, address);
    if (there >= 0)
        g_signal_emit_by_name(self, "picked", there, b65_image_layer(self->image, address));
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip)
{
    B65MapPicture *self = B65_MAP_PICTURE(widget);
    if (keyboard || !self->image->size)
        return FALSE;
    guint address = address_at(self, x, y);
    gint32 there = b65_image_to_cpu(self->image, address);
    const B65MapEntry *entry =
        there < 0
            ? NULL
            : b65_map_best_entry(self->map, (guint)there, b65_image_layer(self->image, address));
    g_autofree char *place = b65_map_format_range(address, address);
    g_autofree char *text = g_strdup_printf("%s = %u%s%s", place, self->image->bytes[address],
                                            entry ? "\n" : "", entry ? entry->title : "");
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static gboolean scroll(GtkWidget *widget, GdkEventScroll *event)
{
    double down = event->direction == GDK_SCROLL_UP     ? -1
                  : event->direction == GDK_SCROLL_DOWN ? 1
                                                        : event->delta_y;
    zoom_at(B65_MAP_PICTURE(widget), pow(2, -down / 2), event->x, event->y);
    return TRUE;
}

static gboolean key_press(GtkWidget *widget, GdkEventKey *event)
{
    B65MapPicture *self = B65_MAP_PICTURE(widget);
    gint32 step, columns = (gint32)self->columns, first = (gint32)self->image->start;
    if (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK) || !self->image->size)
        return FALSE;
    switch (event->keyval) {
    case GDK_KEY_plus:
    case GDK_KEY_KP_Add:
        b65_map_picture_zoom_in(self);
        return TRUE;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
        b65_map_picture_zoom_out(self);
        return TRUE;
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        step = event->keyval == GDK_KEY_Left ? -1 : 1;
        break;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        step = event->keyval == GDK_KEY_Up ? -columns : columns;
        break;
    default:
        return FALSE;
    }
    gint32 address = b65_image_from_cpu(self->image, self->cursor) + step;
    pick(self, (guint)CLAMP(address, first, first + (gint32)self->image->size - 1));
    return TRUE;
}

static void on_drag_begin(B65MapPicture *self)
{
    self->drag_left = self->left;
    self->drag_top = self->top;
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag_update(B65MapPicture *self, double across, double down)
{
    pan_to(self, self->drag_left - across / cell_width(self),
           self->drag_top - down / cell_height(self));
}

static void on_drag_end(B65MapPicture *self, double across, double down)
{
    double x, y;
    if (self->image->size && hypot(across, down) < DRAG_THRESHOLD &&
        gtk_gesture_drag_get_start_point(GTK_GESTURE_DRAG(self->drag), &x, &y))
        pick(self, address_at(self, x, y));
}

void b65_map_picture_set_machine(B65MapPicture *self, const b65_plugin_t *machine, B65Map *map)
{
    if (machine != self->machine)
        self->image->size = 0;
    self->machine = machine;
    b65_map_replace(&self->map, map);
}

void b65_map_picture_select(B65MapPicture *self, guint start, guint end, guint cursor)
{
    self->start = start;
    self->end = end;
    self->cursor = cursor;
    reveal_cursor(self, FALSE);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

char *b65_map_picture_legend(void)
{
    GString *legend = g_string_new(NULL);
    for (guint i = 0; i < GLOW_COUNT; i++) {
        Colour colour = GLOWS[i].colour;
        g_autofree char *item =
            g_markup_printf_escaped("<span foreground=\"#%02x%02x%02x\">●</span> %s  ", colour.red,
                                    colour.green, colour.blue, _(GLOWS[i].name));
        g_string_append(legend, item);
    }
    return g_string_free(legend, FALSE);
}

GtkWidget *b65_map_picture_new(void)
{
    return g_object_new(B65_TYPE_MAP_PICTURE, "can-focus", TRUE, "has-tooltip", TRUE,
                        "height-request", NATURAL_SIZE / 2, "visible", TRUE, NULL);
}

static void finalize(GObject *object)
{
    B65MapPicture *self = B65_MAP_PICTURE(object);
    g_object_unref(self->drag);
    g_clear_pointer(&self->map, b65_map_unref);
    cairo_surface_destroy(self->cells);
    g_free(self->glow);
    g_free(self->image);
    G_OBJECT_CLASS(b65_map_picture_parent_class)->finalize(object);
}

static void b65_map_picture_class_init(B65MapPictureClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->draw = draw;
    widget->query_tooltip = query_tooltip;
    widget->scroll_event = scroll;
    widget->key_press_event = key_press;
    g_signal_new("picked", B65_TYPE_MAP_PICTURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
}

static void b65_map_picture_init(B65MapPicture *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->image = g_new0(B65Image, 1);
    self->glow = g_malloc_n(B65_ADDRESS_COUNT, sizeof *self->glow);
    lay_out(self, B65_ADDRESS_COUNT);
    gtk_widget_add_events(widget, GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK | GDK_BUTTON_PRESS_MASK |
                                      GDK_BUTTON_RELEASE_MASK | GDK_POINTER_MOTION_MASK);
    b65_set_accessible_name(widget, _("Picture of the address space"));
    self->drag = gtk_gesture_drag_new(widget);
    g_signal_connect_swapped(self->drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(self->drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(self->drag, "drag-end", G_CALLBACK(on_drag_end), self);
}
