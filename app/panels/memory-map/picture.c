#include "picture.h"

#include <math.h>

#include "cells.h"
#include "parts.h"

#define NATURAL_SIZE    256
#define MAX_CELL_WIDTH  98 /* pixels */
#define DIGITS_FROM     18 /* the cell width from which values are written in the cells */
#define ADDRESSES_FROM  76 /* the same for their addresses */
#define DRAG_THRESHOLD  4
#define MARKER_RADIUS   7
#define CHIP_NAMES_FROM 4 /* the zoom */

struct _B65MapPicture {
    GtkDrawingArea parent;
    const b65_plugin_t *machine;
    B65Map *map;
    B65MemoryImage *image;
    guint period; /* a space that repeats is shown only once */
    B65Cells *cells;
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
    return self->zoom * gtk_widget_get_allocated_width(GTK_WIDGET(self)) / self->cells->columns;
}

static double cell_height(B65MapPicture *self)
{
    return self->zoom * gtk_widget_get_allocated_height(GTK_WIDGET(self)) / self->cells->rows;
}

static guint column_of(const B65MapPicture *self, guint address)
{
    return (address - self->image->start) % self->cells->columns;
}

static guint row_of(const B65MapPicture *self, guint address)
{
    return (address - self->image->start) / self->cells->columns;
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
    double column = CLAMP(self->left + x / cell_width(self), 0, self->cells->columns - 1);
    double row = CLAMP(self->top + y / cell_height(self), 0, self->cells->rows - 1);
    return self->image->start +
           MIN((guint)row * self->cells->columns + (guint)column, self->image->size - 1);
}

static void pan_to(B65MapPicture *self, double left, double top)
{
    self->left = CLAMP(left, 0, self->cells->columns * (1 - 1 / self->zoom));
    self->top = CLAMP(top, 0, self->cells->rows * (1 - 1 / self->zoom));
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
    gint32 address = b65_memory_image_from_cpu(self->image, self->cursor);
    if (address < 0)
        return;
    double across = self->cells->columns / self->zoom, down = self->cells->rows / self->zoom;
    double column = column_of(self, (guint)address), row = row_of(self, (guint)address);
    if (centre || column < self->left || column + 1 > self->left + across || row < self->top ||
        row + 1 > self->top + down)
        pan_to(self, column + 0.5 - across / 2, row + 0.5 - down / 2);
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

static void lay_out(B65MapPicture *self, guint size)
{
    g_clear_pointer(&self->cells, b65_cells_free);
    self->cells = b65_cells_new(size);
    self->zoom = 1;
    self->left = self->top = 0;
}

void b65_map_picture_update(B65MapPicture *self, const B65MemoryImage *image,
                            const B65MemoryImage *cpu, const guint8 *touched)
{
    guint size = MIN(image->size, self->period);
    if (size != self->image->size || image->space != self->image->space)
        lay_out(self, size);
    *self->image = *image;
    self->image->size = size;
    b65_cells_paint(self->cells, self->image, cpu, touched);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

B65MapLayer b65_map_picture_layer_at(B65MapPicture *self, guint address)
{
    gint32 here = b65_memory_image_from_cpu(self->image, address);
    return here < 0 ? B65_MAP_ANY_LAYER : b65_memory_image_layer(self->image, (guint)here);
}

/* Drawing */

static void write_text(cairo_t *cr, PangoLayout *layout, double x, double y, double alpha)
{
    cairo_set_source_rgba(cr, 1, 1, 1, alpha);
    cairo_move_to(cr, x, y);
    pango_cairo_show_layout(cr, layout);
}

/* The value, and below it the address if there is room. */
static void draw_cell(B65MapPicture *self, cairo_t *cr, PangoLayout *layout, guint column,
                      guint row)
{
    guint address = (self->image->start + row * self->cells->columns + column) % B65_ADDRESS_COUNT;
    guint8 value = self->image->bytes[address];
    g_autofree char *text =
        cell_width(self) >= ADDRESSES_FROM && cell_height(self) >= ADDRESSES_FROM / 2.0
            ? g_strdup_printf("%u ($%02X)\n%u $%04X", value, value, address, address)
            : g_strdup_printf("%02X", value);
    int width, height;
    pango_layout_set_text(layout, text, -1);
    pango_layout_get_pixel_size(layout, &width, &height);
    write_text(cr, layout, x_of(self, column + 0.5) - width / 2.0,
               y_of(self, row + 0.5) - height / 2.0, 0.85);
}

static void draw_values(B65MapPicture *self, cairo_t *cr, PangoLayout *layout)
{
    guint columns = self->cells->columns, rows = self->cells->rows;
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    for (guint row = (guint)self->top; row < MIN(rows, self->top + rows / self->zoom); row++)
        for (guint column = (guint)self->left;
             column < MIN(columns, self->left + columns / self->zoom); column++)
            draw_cell(self, cr, layout, column, row);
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
    gint32 first = b65_memory_image_from_cpu(self->image, self->start),
           last = b65_memory_image_from_cpu(self->image, self->end);
    gint32 cursor = b65_memory_image_from_cpu(self->image, self->cursor);
    if (first >= 0 && last >= first) {
        guint top = row_of(self, (guint)first), bottom = row_of(self, (guint)last);
        for (guint row = top; row <= bottom; row++) {
            double from = x_of(self, row == top ? column_of(self, (guint)first) : 0);
            double to =
                x_of(self, row == bottom ? column_of(self, (guint)last) + 1 : self->cells->columns);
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
    cairo_set_source_surface(cr, self->cells->surface, -self->left, -self->top);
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
    gint32 there = b65_memory_image_to_cpu(self->image, address);
    if (there >= 0)
        g_signal_emit_by_name(self, "picked", there, b65_memory_image_layer(self->image, address));
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip)
{
    B65MapPicture *self = B65_MAP_PICTURE(widget);
    if (keyboard || !self->image->size)
        return FALSE;
    guint address = address_at(self, x, y);
    gint32 there = b65_memory_image_to_cpu(self->image, address);
    const B65MapEntry *entry =
        there < 0 ? NULL
                  : b65_map_best_entry(self->map, (guint)there,
                                       b65_memory_image_layer(self->image, address));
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
    gint32 step, columns = (gint32)self->cells->columns, first = (gint32)self->image->start;
    if (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK) || !self->image->size)
        return FALSE;
    switch (event->keyval) {
    case GDK_KEY_plus:
    case GDK_KEY_equal:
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
    gint32 address = b65_memory_image_from_cpu(self->image, self->cursor) + step;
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
    self->period = b65_map_period(map);
    b65_map_replace(&self->map, map);
}

void b65_map_picture_select(B65MapPicture *self, guint start, guint end, guint cursor)
{
    self->start = start % self->period;
    self->end = end % self->period;
    self->cursor = cursor % self->period;
    reveal_cursor(self, FALSE);
    gtk_widget_queue_draw(GTK_WIDGET(self));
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
    b65_cells_free(self->cells);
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
    self->image = g_new0(B65MemoryImage, 1);
    self->period = B65_ADDRESS_COUNT;
    lay_out(self, B65_ADDRESS_COUNT);
    gtk_widget_add_events(widget, GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK | GDK_BUTTON_PRESS_MASK |
                                      GDK_BUTTON_RELEASE_MASK | GDK_POINTER_MOTION_MASK);
    b65_set_accessible_name(widget, _("Picture of the address space"));
    self->drag = gtk_gesture_drag_new(widget);
    g_signal_connect_swapped(self->drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(self->drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(self->drag, "drag-end", G_CALLBACK(on_drag_end), self);
}
