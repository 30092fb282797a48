/* The sprites' sequencers, and the multiplexer that settles priorities and collisions. */
#include "octet.h"
#include "x-counter.h"

#include <string.h>

/* A sprite's fetch stops its shift register. These count dots from that moment. */
enum {
    STALL_LOAD = 1,
    STALL_DARK = 7, /* until here the last pixel is repeated */
    STALL_END = 12,
};

enum {
    SHIFTER_BITS = 24,
    LOW_OF_PAIRS = 0x555555,
    RUN_OUT_DOTS = 2, /* after the last pixel, until the sequencer has stopped */
    SHIFTER_MASK = (1 << SHIFTER_BITS) - 1,
};

/* One sprite's work on a run of dots. */
typedef struct {
    vic_t *vic;
    sprite_t *sprite;
    unsigned n;
    uint8_t bit;
    unsigned stall_dot;
    uint8_t *owners; /* for each dot, the sprites that have a pixel there */
} turn_t;

static bool is_behind(const turn_t *turn)
{
    return turn->vic->latched[B65_VIC_II_MDP] & turn->bit &&
           !(turn->vic->pins.hidden_layers & B65_VIC_II_LAYER_GRAPHICS);
}

static void stop_shifting(const turn_t *turn)
{
    turn->vic->shifting &= (uint8_t)~turn->bit;
    turn->sprite->pixel = 0;
    turn->sprite->expand_flop = turn->sprite->pair_flop = false;
}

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
    if (!(foreground && is_behind(turn)))
        under = (under & PIXEL_FOREGROUND) | sources[turn->sprite->pixel];
    vic->pixels[dot] = under | PIXEL_SPRITE;
}

/* Shifts pixels out until `end` or until none are left, and returns the dot reached. */
static unsigned shift_out(const turn_t *turn, unsigned dot, unsigned end)
{
    sprite_t *sprite = turn->sprite;
    bool multicolour = turn->vic->latched[B65_VIC_II_MMC] & turn->bit;
    bool pairing = turn->vic->latched[LATCH_SPRITE_PAIRING] & turn->bit;
    bool expanded = turn->vic->latched[B65_VIC_II_MXE] & turn->bit;

    for (; dot < end; dot++) {
        if (!sprite->shifter && !sprite->pixel) {
            stop_shifting(turn);
            return dot + 1;
        }
        if (sprite->expand_flop) {
            uint8_t top = (uint8_t)(sprite->shifter >> (SHIFTER_BITS - 2));
            /* On the HMOS chips, a pair that begins just before the stall loses its second bit. */
            bool cut = turn->vic->model.hmos && dot + 1 == turn->stall_dot;
            if (!multicolour || sprite->pair_flop)
                sprite->pixel = multicolour && !cut ? top : top & 2;

            sprite->shifter = sprite->shifter << 1 & SHIFTER_MASK;
        }
        /* The two flip-flops divide the dot clock in turn, each held set while it is not needed. */
        sprite->expand_flop = !expanded || !sprite->expand_flop;
        if (sprite->expand_flop)
            sprite->pair_flop = !pairing || !sprite->pair_flop;
        if (sprite->pixel)
            put_pixel(turn, dot);
    }
    return dot;
}

/* Each of the low four bits twice. */
static unsigned widen(unsigned bits)
{
    bits &= 0x0F;
    bits = (bits | bits << 2) & 0x33;
    return ((bits | bits << 1) & 0x55) * 3;
}

/* A short cut for a row that nothing disturbs: the same as shift_out, eight dots at a time. */
static void draw_row(const turn_t *turn, unsigned dot, bool multicolour, bool expanded)
{
    vic_t *vic = turn->vic;
    uint32_t data = turn->sprite->shifter;
    uint32_t high_bits = multicolour ? (data >> 1 & LOW_OF_PAIRS) * 3 : data;
    uint32_t low_bits = multicolour ? (data & LOW_OF_PAIRS) * 3 : 0;
    octet_t own = octet_of((uint8_t)(PIXEL_M0C + turn->n));
    octet_t bit = octet_of(turn->bit);
    octet_t behind = is_behind(turn) ? ~(octet_t)0 : 0;
    octet_t shown = vic->pins.hidden_layers & turn->bit ? 0 : ~(octet_t)0;
    octet_t met_sprites = 0, met_data = 0;
    uint8_t *owners = turn->owners;
    unsigned step = expanded ? DOTS_PER_CYCLE / 2 : DOTS_PER_CYCLE;

    for (unsigned left = SHIFTER_BITS; left > 0; dot += DOTS_PER_CYCLE) {
        left -= step;
        octet_t high = octet_mask(expanded ? widen(high_bits >> left) : high_bits >> left & 0xFF);
        octet_t low = octet_mask(expanded ? widen(low_bits >> left) : low_bits >> left & 0xFF);
        octet_t opaque = high | low;
        octet_t under = octet_load(vic->pixels + dot);
        octet_t others = octet_load(owners + dot);
        octet_t foreground = octet_flagged(under, PIXEL_FOREGROUND);
        met_sprites |= others & opaque;
        met_data |= foreground & opaque;
        octet_store(owners + dot, others | (bit & opaque));

        octet_t won = opaque & shown & ~octet_flagged(under, PIXEL_SPRITE);
        octet_t source =
            octet_choose(low, octet_choose(high, octet_of(PIXEL_MM1), octet_of(PIXEL_MM0)), own);
        source |= under & octet_of(PIXEL_FOREGROUND);
        under = octet_choose(won & ~(foreground & behind), source, under);
        octet_store(vic->pixels + dot, under | (won & octet_of(PIXEL_SPRITE)));
    }
    vic->regs[B65_VIC_II_MM] |= met_sprites ? octet_union(met_sprites) | turn->bit : 0;
    vic->regs[B65_VIC_II_MD] |= met_data ? turn->bit : 0;
    turn->sprite->shifter = 0;
}

/* The beam has met the sprite. Returns the dot reached. */
static unsigned start_shifting(const turn_t *turn, unsigned dot, unsigned end)
{
    const uint8_t *latched = turn->vic->latched;
    bool multicolour = latched[B65_VIC_II_MMC] & turn->bit;
    bool settled = multicolour == (bool)(latched[LATCH_SPRITE_PAIRING] & turn->bit);
    bool expanded = latched[B65_VIC_II_MXE] & turn->bit;
    unsigned after = dot + (expanded ? 2 * SHIFTER_BITS : SHIFTER_BITS) + RUN_OUT_DOTS;

    if (settled && after <= end) {
        draw_row(turn, dot, multicolour, expanded);
        return after;
    }
    turn->vic->shifting |= turn->bit;
    turn->sprite->expand_flop = turn->sprite->pair_flop = true;
    return dot;
}

/* The dot at which the sprites' display flags take their new values: X = $164 on PAL. */
static unsigned display_dot(const vic_t *vic)
{
    return vic->model.sprite_cycle * (unsigned)DOTS_PER_CYCLE + DOTS_PER_CYCLE / 2;
}

static unsigned stall_dot_of(const vic_t *vic, unsigned n)
{
    unsigned dot = display_dot(vic) - 1 + n * 2 * DOTS_PER_CYCLE;
    return dot < line_dots(vic) ? dot : dot - line_dots(vic);
}

/* Waits for the sprite's X coordinate, and returns the dot reached. */
static unsigned await_x(const turn_t *turn, unsigned dot, unsigned end)
{
    vic_t *vic = turn->vic;
    unsigned found = next_dot_at_x(vic, sprite_x(vic->latched, turn->n), dot);
    if (found >= end)
        return end;
    if (!((found < display_dot(vic) ? vic->displayed_before : vic->displayed) & turn->bit))
        return found + 1;
    return start_shifting(turn, found, end);
}

/* Goes through the stall from `phase` on, and returns the dot reached. */
static unsigned stall(const turn_t *turn, unsigned dot, unsigned end, unsigned phase)
{
    unsigned last = lesser(phase + end - dot, STALL_END);
    if (turn->sprite->pixel)
        for (unsigned i = phase; i < lesser(last, STALL_DARK); i++)
            put_pixel(turn, dot + i - phase);
    if (phase <= STALL_LOAD && last > STALL_LOAD)
        turn->sprite->shifter = turn->sprite->fetched;
    if (last > STALL_DARK)
        stop_shifting(turn);
    return dot + last - phase;
}

static void draw_sprite(const turn_t *turn, unsigned dot, unsigned end)
{
    unsigned dots = line_dots(turn->vic);
    unsigned stall_dot = turn->stall_dot;

    while (dot < end) {
        unsigned phase = dot >= stall_dot ? dot - stall_dot : dot + dots - stall_dot;
        unsigned stop = lesser(end, dot + dots - phase);
        if (phase < STALL_END)
            dot = stall(turn, dot, end, phase);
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
        turn_t turn = {vic, &vic->sprites[n], n, (uint8_t)(1u << n), stall_dot_of(vic, n), owners};
        draw_sprite(&turn, dot, end);
    }

    /* Only the first collision since the register was read interrupts. */
    if (!with_sprites && vic->regs[B65_VIC_II_MM])
        vic->regs[B65_VIC_II_IRQ] |= IRQ_SPRITE_SPRITE;
    if (!with_data && vic->regs[B65_VIC_II_MD])
        vic->regs[B65_VIC_II_IRQ] |= IRQ_SPRITE_DATA;
}
