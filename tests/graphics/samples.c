#include "samples.h"

#include "host/paths.h"

B65Artwork *sample_blank(const char *machine, b65_graphics_mode_t mode, guint height)
{
    const b65_plugin_t *plugin = b65_plugin_find(machine);
    const b65_layout_t *layout = b65_graphics_layout(b65_graphics_of(plugin), mode, height);

    g_assert_nonnull(layout);
    return b65_artwork_new_blank(plugin, layout);
}

B65Artwork *sample_noise(const char *machine, b65_graphics_mode_t mode, guint height, guint count)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(count);
    B65Artwork *artwork = sample_blank(machine, mode, height);

    b65_artwork_set_count(artwork, B65_PART_IMAGES, count);
    for (guint i = 0; i < count; i++) {
        B65Image *image = b65_artwork_image(artwork, i);
        for (guint k = 0; k < b65_artwork_image_size(artwork); k++)
            image->bits[k] = (guint8)g_rand_int(random);
        image->ink.colour = (guint8)(2 + i % 4 + (mode == B65_MODE_MULTICOLOUR ? i % 2 * 8 : 0));
        if (b65_artwork_is_bitmap(artwork))
            image->ink = (B65Ink){(guint8)(mode == B65_MODE_BITMAP_HIRES ? 0 : i % 16),
                                  (guint8)(i % 5), (guint8)(7 + i % 7)};
        if (mode == B65_MODE_SPRITES && i % 2)
            image->flags = B65_SPRITE_MULTICOLOUR;
    }
    return artwork;
}

B65Artwork *sample_example(const char *name)
{
    g_autofree char *path = g_strdup_printf("examples/graphics/%s.b65", name);
    g_autoptr(GBytes) contents = b65_data_read(path, NULL);
    B65Artwork *artwork = sample_import(contents, path, NULL);

    g_assert_nonnull(artwork);
    return artwork;
}

GBytes *sample_export(const B65Artwork *artwork, const char *name, const B65ExportOptions *options,
                      guint *warnings)
{
    g_autoptr(GPtrArray) sentences = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    GBytes *bytes =
        b65_export(artwork, name, options ? options : &(B65ExportOptions){0}, sentences, &error);

    g_assert_no_error(error);
    if (warnings)
        *warnings = sentences->len;
    else
        g_assert_cmpstr(sentences->len ? sentences->pdata[0] : NULL, ==, NULL);
    return bytes;
}

B65Artwork *sample_import(GBytes *contents, const char *name, const B65ImportOptions *options)
{
    g_autoptr(B65File) file = b65_file_new(name, contents);
    g_autoptr(GError) error = NULL;
    B65Artwork *artwork =
        b65_import(file, options ? options : &(B65ImportOptions){0}, NULL, &error);

    g_assert_true((artwork == NULL) == (error != NULL));
    return artwork;
}

void sample_assert_equal(const B65Artwork *a, const B65Artwork *b)
{
    g_autoptr(GBytes) first = sample_export(a, "a.b65", NULL, NULL);
    g_autoptr(GBytes) second = sample_export(b, "b.b65", NULL, NULL);

    g_assert_true(g_bytes_equal(first, second));
}

void sample_assert_same_picture(const B65Picture *a, const B65Picture *b)
{
    g_assert_cmpint(a->width, ==, b->width);
    g_assert_cmpint(a->height, ==, b->height);
    g_assert_true(memcmp(a->pixels, b->pixels, (gsize)a->width * (gsize)a->height) == 0);
}

B65Picture *sample_map_picture(const B65Artwork *artwork)
{
    B65Picture *picture =
        b65_picture_new((int)(b65_artwork_map_columns(artwork) * artwork->settings.width),
                        (int)(b65_artwork_map_rows(artwork) * artwork->settings.height));

    b65_picture_draw_map(picture, artwork, 0, 0);
    return picture;
}
