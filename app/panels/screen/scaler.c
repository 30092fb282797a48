#include "panels/screen/scaler.h"

#define WHOLE       256
#define RED_BLUE    0xFF00FF
#define GREEN       0x00FF00
#define MAX_COLOURS 256

/* A pixel of the result is `near`, with `share` 256ths of `far`. */
typedef struct {
    guint near, far, share;
} Tap;

struct B65Scaler {
    guint frame_width, width, height;
    guint32 palette[MAX_COLOURS];
    Tap *columns, *rows;
    guint32 *lines[2]; /* the last even and odd rows of the frame that were widened */
    guint line_rows[2];
};

static Tap *make_taps(guint from, guint to)
{
    Tap *taps = g_new(Tap, to);
    for (guint i = 0; i < to; i++) {
        guint near = i * from / to;
        guint edge = (near + 1) * to, end = (i + 1) * from; /* in units of 1 / (from * to) */
        guint share = end > edge ? (end - edge) * WHOLE / from : 0;
        taps[i] = (Tap){near, share > 0 ? near + 1 : near, share};
    }
    return taps;
}

B65Scaler *b65_scaler_new(const b65_video_t *video, guint width, guint height)
{
    B65Scaler *scaler = g_new(B65Scaler, 1);
    *scaler = (B65Scaler){
        .frame_width = video->width,
        .width = width,
        .height = height,
        .columns = make_taps(video->width, width),
        .rows = make_taps(video->height, height),
        .lines = {g_new(guint32, width), g_new(guint32, width)},
    };
    for (guint colour = 0; colour < MIN(video->colour_count, MAX_COLOURS); colour++)
        scaler->palette[colour] = video->palette[colour].rgb;
    return scaler;
}

void b65_scaler_free(B65Scaler *scaler)
{
    g_free(scaler->columns);
    g_free(scaler->rows);
    g_free(scaler->lines[0]);
    g_free(scaler->lines[1]);
    g_free(scaler);
}

static guint32 mix(guint32 near, guint32 far, guint share)
{
    if (near == far)
        return near;
    guint32 red_blue = ((near & RED_BLUE) * (WHOLE - share) + (far & RED_BLUE) * share) / WHOLE;
    guint32 green = ((near & GREEN) * (WHOLE - share) + (far & GREEN) * share) / WHOLE;
    return (red_blue & RED_BLUE) | (green & GREEN);
}

static const guint32 *widen(B65Scaler *scaler, const guint8 *frame, guint row)
{
    guint32 *line = scaler->lines[row % 2];
    if (scaler->line_rows[row % 2] == row)
        return line;
    scaler->line_rows[row % 2] = row;
    const guint8 *pixels = frame + (gsize)row * scaler->frame_width;
    const Tap *tap = scaler->columns;
    for (guint x = 0, width = scaler->width; x < width; x++, tap++)
        line[x] =
            mix(scaler->palette[pixels[tap->near]], scaler->palette[pixels[tap->far]], tap->share);
    return line;
}

void b65_scaler_draw(B65Scaler *scaler, const guint8 *frame, guint32 *out, gsize stride,
                     guint *first, guint *end)
{
    scaler->line_rows[0] = scaler->line_rows[1] = G_MAXUINT;
    guint y = 0, width = scaler->width;
    while (y < scaler->height && scaler->rows[y].far < *first)
        y++;
    *first = y;
    for (; y < scaler->height && scaler->rows[y].near < *end; y++) {
        const Tap tap = scaler->rows[y];
        const guint32 *near = widen(scaler, frame, tap.near), *far = widen(scaler, frame, tap.far);
        guint32 *line = out + y * stride;
        if (tap.share == 0)
            memcpy(line, near, width * sizeof *line);
        else
            for (guint x = 0; x < width; x++)
                line[x] = mix(near[x], far[x], tap.share);
    }
    *end = y;
}
