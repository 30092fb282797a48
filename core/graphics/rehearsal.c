#include "graphics/rehearsal.h"

#include <string.h>

#include "host/snapshot.h"

#define LOOKS        80 /* in a frame: one for about every four lines */
#define BORDER_SHARE 4  /* the quarters at either end of a frame hold borders and status lines */

typedef void (*Visit)(const b65_scene_t *scene, gboolean on_screen, gpointer data);

static B65Machine *copy_of(const B65Machine *machine)
{
    g_autoptr(B65Snapshot) snapshot = b65_snapshot_take(machine, NULL);
    return b65_machine_video(machine) ? b65_snapshot_revive(snapshot, NULL) : NULL;
}

/* If no copy can be made, every look is at the machine as it stands. */
static void look_through_frame(B65Machine *machine, Visit visit, gpointer data)
{
    const b65_graphics_t *graphics = b65_graphics_of(b65_machine_info(machine)->plugin);
    g_autoptr(B65Machine) copy = copy_of(machine);
    g_autofree b65_scene_t *scene = g_new0(b65_scene_t, 1);
    const b65_video_t *video = copy ? b65_machine_video(copy) : NULL;

    for (guint i = 0; i < LOOKS; i++) {
        const guint border = video ? video->lines / BORDER_SHARE : 0;
        graphics->look(b65_machine_board(copy ? copy : machine), scene);
        visit(scene, !video || (video->line >= border && video->line < video->lines - border),
              data);
        if (video)
            b65_machine_run_until(copy, b65_machine_cycle(copy) +
                                            video->lines * video->cycles_per_line / (LOOKS - 2));
    }
}

/* Sprites */

typedef struct {
    GArray *found;
    b65_shared_colours_t *shared;
    b65_sprite_t before[B65_GRAPHICS_SPRITES];
} Census;

static int by_address(gconstpointer a, gconstpointer b)
{
    return ((const b65_sprite_t *)a)->address - ((const b65_sprite_t *)b)->address;
}

/* One that differs from the look before may be only half set up. */
static gboolean is_steady(const b65_sprite_t *sprite, const b65_sprite_t *before)
{
    return sprite->enabled && before->enabled && sprite->address == before->address &&
           sprite->colour == before->colour && sprite->flags == before->flags;
}

static void count_sprites(const b65_scene_t *scene, G_GNUC_UNUSED gboolean on_screen, gpointer data)
{
    Census *census = data;

    for (guint i = 0; i < B65_GRAPHICS_SPRITES; i++) {
        const b65_sprite_t *sprite = &scene->sprites[i];
        if (!is_steady(sprite, &census->before[i]) ||
            g_array_binary_search(census->found, sprite, by_address, NULL))
            continue;
        if (census->found->len == 0)
            *census->shared = scene->sprite_shared;
        g_array_append_vals(census->found, sprite, 1);
        g_array_sort(census->found, by_address);
    }
    memcpy(census->before, scene->sprites, sizeof census->before);
}

GArray *b65_rehearse_sprites(B65Machine *machine, b65_shared_colours_t *shared)
{
    Census census = {g_array_new(FALSE, FALSE, sizeof(b65_sprite_t)), shared};

    look_through_frame(machine, count_sprites, &census);
    return census.found;
}

/* The screen */

typedef struct {
    const b65_layout_t *layout;
    guint images_address, screen_address;
} Band;

typedef struct {
    Band bands[LOOKS];
    guint count, most;
    b65_scene_t *winner;
} Poll;

static void count_band(const b65_scene_t *scene, gboolean on_screen, gpointer data)
{
    Poll *poll = data;
    guint votes = 0;

    if (!on_screen)
        return;
    poll->bands[poll->count++] =
        (Band){scene->layout, scene->images_address, scene->screen_address};
    for (const Band *band = poll->bands; band < poll->bands + poll->count; band++)
        votes += band->layout == scene->layout && band->images_address == scene->images_address &&
                 band->screen_address == scene->screen_address;
    if (votes > poll->most)
        *poll->winner = *scene;
    poll->most = MAX(poll->most, votes);
}

void b65_rehearse_screen(B65Machine *machine, b65_scene_t *scene)
{
    Poll poll = {.winner = scene};
    look_through_frame(machine, count_band, &poll);
}

/* The picture */

void b65_rehearse_picture(B65Machine *machine)
{
    g_autoptr(B65Machine) copy = copy_of(machine);

    if (!copy)
        return;

    /* The first frame may have been begun already. */
    b65_machine_run_until(copy, b65_machine_frame_end(copy));
    b65_machine_run_until(copy, b65_machine_frame_end(copy));

    /* The chip only ever writes to this buffer, so the machine runs on as it would have. */
    const b65_video_t *video = b65_machine_video(machine);
    memcpy((guint8 *)video->pixels, b65_machine_video(copy)->pixels,
           (gsize)video->width * video->height);
    b65_machine_edited(machine);
}
