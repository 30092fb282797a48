#include "cells.h"

#include "base/error.h"
#include "map/activity.h"

#define FULL_GLOW   255
#define FADE_STEP   24
#define SHADE_RANGE 32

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

B65Cells *b65_cells_new(guint size)
{
    B65Cells *cells = g_new(B65Cells, 1);
    for (cells->columns = 1; cells->columns * cells->columns < size;)
        cells->columns *= 2;
    cells->rows = MAX(1, (size + cells->columns - 1) / cells->columns);
    cells->surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)cells->columns, (int)cells->rows);
    cells->glow = g_malloc0_n(B65_ADDRESS_COUNT, GLOW_COUNT);
    return cells;
}

void b65_cells_free(B65Cells *cells)
{
    cairo_surface_destroy(cells->surface);
    g_free(cells->glow);
    g_free(cells);
}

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
static guint8 touches_that_count(const B65MemoryImage *image, const B65MemoryImage *cpu,
                                 guint address)
{
    gint32 there = b65_memory_image_to_cpu(image, address);
    if (there < 0)
        return 0;
    B65MapLayer shown = b65_memory_image_layer(image, address),
                banked = b65_memory_image_layer(cpu, (guint)there);
    return shown == banked                                 ? G_MAXUINT8
           : shown == B65_MAP_RAM && banked == B65_MAP_ROM ? B65_TOUCH_WRITE
                                                           : 0;
}

void b65_cells_paint(B65Cells *cells, const B65MemoryImage *image, const B65MemoryImage *cpu,
                     const guint8 *touched)
{
    cairo_surface_flush(cells->surface);
    guint32 *pixel = (guint32 *)(void *)cairo_image_surface_get_data(cells->surface);
    for (guint address = image->start, stop = image->start + image->size; address < stop;) {
        const b65_region_t *region = b65_region_at(image->regions, image->region_count, address);
        Colour tint =
            TINTS[region && region->kind < G_N_ELEMENTS(TINTS) ? region->kind : B65_REGION_RAM];
        guint8 mask = touched ? touches_that_count(image, cpu, address) : 0;
        const guint8 *touches = mask ? touched + b65_memory_image_to_cpu(image, address) : NULL;
        guint last = MIN(MIN(address | (B65_PAGE_SIZE - 1), stop - 1), region ? region->end : stop);
        for (; address <= last; address++)
            *pixel++ = paint_cell(tint, image->bytes[address], touches ? *touches++ & mask : 0,
                                  &cells->glow[address * GLOW_COUNT]);
    }
    cairo_surface_mark_dirty(cells->surface);
}

char *b65_cells_legend(void)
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
