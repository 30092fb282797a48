/* The sprites' sequencers, and the multiplexer that settles priorities and collisions. */
#include "vic-ii.h"

#include <string.h>

/* A sprite's fetch stops its shift register. These count dots from that moment. */
enum {
    STALL_LOAD = 1,
    STALL_DARK = 7, /* until here the last pixel is repeated */
    STALL_END = 12,
    SHIFTER_BITS = 24,
    SHIFTER_MASK = (1 << SHIFTER_BITS) - 1,
};

/* One sprite's work on a run of dots. */
typedef struct {
    vic_t *vic;
    sprite_t *sprite;
    unsigned n;
    uint8_t bit;
    uint8_t *owners; /* for each dot, the sprites that have a pixel there */
} turn_t;

static void put_pixel(const turn_t *turn, unsigned dot)
{
    vic_t *vic = turn->vic;
    uint8_t under = vic->pixels[dot];
    bool foreground = under & PIXEL_FOREGROUND;

    if (turn->owners[dot])
        vic->regs[B65_VIC_II_MM] |= turn->owners[dot] | turn->bit;
    if (foreground)
        vic->regs[B65_VIC_II_MD] |= turn->bit;
    turn->owners[dot] |= turn->bit;

    if (under & PIXEL_SPRITE || vic->pins.hidden_layers & turn->bit)
        return;
    const uint8_t sources[] = {0, PIXEL_MM0, (uint8_t)(PIXEL_M0C + turn->n), PIXEL_MM1};
    bool covered = foreground && vic->latched[B65_VIC_II_MDP] & turn->bit &&
                   !(vic->pins.hidden_layers & B65_VIC_II_LAYER_GRAPHICS);
    if (!covered)
        under = (under & PIXEL_FOREGROUND) | sources[turn->sprite->pixel];
    vic->pixels[dot] = under | PIXEL_SPRITE;
}

/* Shifts pixels out until `end` or until none are left, and returns the dot reached. */
static unsigned shift_out(const turn_t *turn, unsigned dot, unsigned end)
{
    sprite_t *sprite = turn->sprite;
    bool multicolour = turn->vic->latched[B65_VIC_II_MMC] & turn->bit;
    bool expanded = turn->vic->latched[B65_VIC_II_MXE] & turn->bit;

    for (; dot < end; dot++) {
        if (!sprite->shifter && !sprite->pixel) {
            turn->vic->shifting &= (uint8_t)~turn->bit;
            return dot + 1;
        }
        if (sprite->expand_flop) {
            uint8_t top = (uint8_t)(sprite->shifter >> (SHIFTER_BITS - 2));
            if (!multicolour)
                sprite->pixel = top & 2;
            else if (sprite->pair_flop)
                sprite->pixel = top;
            sprite->pair_flop ^= multicolour;
            sprite->shifter = sprite->shifter << 1 & SHIFTER_MASK;
        }
        sprite->expand_flop = !expanded || !sprite->expand_flop;
        if (sprite->pixel)
            put_pixel(turn, dot);
    }
    return dot;
}

/* The dot at which the sprites' display flags take their new values. */
static unsigned display_dot(const vic_t *vic)
{
    return DOT_X0 + 0x164 + (vic->model.sprite_cycle - 58u) * DOTS_PER_CYCLE;
}

/* Waits for the sprite's X coordinate, and returns the dot reached. */
static unsigned await_x(const turn_t *turn, unsigned dot, unsigned end)
{
    vic_t *vic = turn->vic;
    unsigned found = vic_next_dot_at_x(vic, sprite_x(vic->latched, turn->n), dot);
    if (found >= end)
        return end;
    if (!((found < display_dot(vic) ? vic->displayed_before : vic->displayed) & turn->bit))
        return found + 1;
    vic->shifting |= turn->bit;
    turn->sprite->expand_flop = turn->sprite->pair_flop = true;
    return found;
}

static void stall(const turn_t *turn, unsigned dot, unsigned phase)
{
    if (phase == STALL_LOAD)
        turn->sprite->shifter = turn->sprite->fetched;
    if (phase == STALL_DARK) {
        turn->vic->shifting &= (uint8_t)~turn->bit;
        turn->sprite->pixel = 0;
    }
    if (turn->sprite->pixel)
        put_pixel(turn, dot);
}

static void draw_sprite(const turn_t *turn, unsigned dot, unsigned end)
{
    unsigned dots = line_dots(turn->vic);
    unsigned stall_dot = display_dot(turn->vic) - 1 + turn->n * 2 * DOTS_PER_CYCLE;
    if (stall_dot >= dots)
        stall_dot -= dots;

    while (dot < end) {
        unsigned phase = dot >= stall_dot ? dot - stall_dot : dot + dots - stall_dot;
        unsigned stop = lesser(end, dot + dots - phase);
        if (phase < STALL_END)
            stall(turn, dot++, phase);
        else if (turn->vic->shifting & turn->bit)
            dot = shift_out(turn, dot, stop);
        else
            dot = await_x(turn, dot, stop);
    }
}

void sprites_draw(vic_t *vic, unsigned dot, unsigned end)
{
    uint8_t owners[MAX_DOTS];
    uint8_t with_sprites = vic->regs[B65_VIC_II_MM];
    uint8_t with_data = vic->regs[B65_VIC_II_MD];

    memset(owners + dot, 0, end - dot);
    for (unsigned left = vic->awake; left; left &= left - 1) {
        unsigned n = lowest_bit(left);
        turn_t turn = {vic, &vic->sprites[n], n, (uint8_t)(1u << n), owners};
        draw_sprite(&turn, dot, end);
    }

    /* Only the first collision since the register was read interrupts. */
    if (!with_sprites && vic->regs[B65_VIC_II_MM])
        vic->regs[B65_VIC_II_IRQ] |= IRQ_SPRITE_SPRITE;
    if (!with_data && vic->regs[B65_VIC_II_MD])
        vic->regs[B65_VIC_II_IRQ] |= IRQ_SPRITE_DATA;
}
