#include "vic.h"

static const b65_bit_field_t LEFT_EDGE[] = {
    {"INTERLACE", 7, 1, N_("Interlaced picture, on the 6560 only")},
    {"X", 0, 7, N_("Left edge, in steps of 4 pixels")},
    {0},
};

static const b65_bit_field_t WIDTH[] = {
    {"VA9", 7, 1, N_("Bit 9 of the addresses of the screen and its colours")},
    {"COLUMNS", 0, 7, N_("Characters in a row")},
    {0},
};

static const b65_bit_field_t HEIGHT[] = {
    {"RASTER0", 7, 1, N_("Bit 0 of the raster line")},
    {"ROWS", 1, 6, N_("Rows of characters")},
    {"TALL", 0, 1, N_("Height of a character: 0 for 8 lines, 1 for 16")},
    {0},
};

static const b65_bit_field_t ADDRESSES[] = {
    {"SCREEN", 4, 4, N_("The screen, in steps of 1K: 12 is $1000, 15 is $1C00")},
    {"CHARS", 0, 4, N_("The characters, in steps of 1K: 0 is the ROM at $8000, 12 is $1000")},
    {0},
};

static const b65_bit_field_t VOICE[] = {
    {"ON", 7, 1, N_("The voice sounds")},
    {"PITCH", 0, 7, N_("Rises from 0 to 126; 127 is the lowest")},
    {0},
};

static const b65_bit_field_t LOUDNESS[] = {
    {"AUX", 4, 4, N_("Auxiliary colour, for multicolour pair 11")},
    {"VOLUME", 0, 4, N_("Volume of all voices")},
    {0},
};

static const b65_bit_field_t SCREEN_COLOURS[] = {
    {"BACKGROUND", 4, 4, N_("Background colour")},
    {"NORMAL", 3, 1, N_("0 exchanges ink and background in hi-res cells")},
    {"BORDER", 0, 3, N_("Border colour, also multicolour pair 01")},
    {0},
};

const b65_register_t vic_registers[] = {
    {"CR0", ORIGIN_X, B65_READ_WRITE, N_("Left edge of the window"), LEFT_EDGE},
    {"CR1", ORIGIN_Y, B65_READ_WRITE, N_("Top edge of the window, in steps of 2 lines")},
    {"CR2", COLUMNS, B65_READ_WRITE, N_("Number of columns"), WIDTH},
    {"CR3", ROWS, B65_READ_WRITE, N_("Number of rows"), HEIGHT},
    {"CR4", RASTER, B65_READ_ONLY, N_("Raster line, divided by 2")},
    {"CR5", BASES, B65_READ_WRITE, N_("Where the screen and the characters lie"), ADDRESSES},
    {"CR6", PEN_X, B65_READ_ONLY, N_("Light pen X, in steps of 2 pixels")},
    {"CR7", PEN_Y, B65_READ_ONLY, N_("Light pen Y, in steps of 2 lines")},
    {"CR8", POT_X, B65_READ_ONLY, N_("Paddle X")},
    {"CR9", POT_Y, B65_READ_ONLY, N_("Paddle Y")},
    {"CRA", BASS, B65_READ_WRITE, N_("Bass voice"), VOICE},
    {"CRB", ALTO, B65_READ_WRITE, N_("Alto voice, an octave higher"), VOICE},
    {"CRC", SOPRANO, B65_READ_WRITE, N_("Soprano voice, two octaves higher"), VOICE},
    {"CRD", NOISE, B65_READ_WRITE, N_("Noise voice"), VOICE},
    {"CRE", VOLUME, B65_READ_WRITE, N_("Auxiliary colour and volume"), LOUDNESS},
    {"CRF", COLOURS, B65_READ_WRITE, N_("Background and border"), SCREEN_COLOURS},
    {0},
};

const b65_field_t vic_fields[] = {
    B65_FIELD(b65_vic_t, light_pen, 0),
    B65_FIELD(b65_vic_t, fetching, 0),
    B65_FIELD(b65_vic_t, bus_data, 0),
    B65_FIELD_ARRAY(vic_t, registers, 0),
    B65_FIELD(vic_t, beam.line, MAX_LINES - 1),
    B65_FIELD(vic_t, beam.cycle, MAX_CYCLES - 1),
    B65_FIELD(vic_t, beam.odd_field, 0),
    B65_FIELD(vic_t, beam.area, BELOW_WINDOW),
    B65_FIELD(vic_t, beam.columns, MAX_COLUMNS),
    B65_FIELD(vic_t, beam.rows, 0),
    B65_FIELD(vic_t, beam.row, 0),
    B65_FIELD(vic_t, beam.cell_line, 0),
    B65_FIELD(vic_t, beam.row_start, 0),
    B65_FIELD(vic_t, beam.opened, 0),
    B65_FIELD(vic_t, beam.step, 0),
    B65_FIELD(vic_t, beam.code, 0),
    B65_FIELD(vic_t, beam.next_colour, 0),
    B65_FIELD(vic_t, beam.pattern, 0),
    B65_FIELD(vic_t, beam.colour, 0),
    B65_FIELD(vic_t, beam.pen_latched, 0),
    B65_FIELD_EACH(vic_t, sound.voice, wait, 0),
    B65_FIELD_EACH(vic_t, sound.voice, shifter, 0),
    B65_FIELD(vic_t, sound.noise, 0),
    B65_FIELD_ARRAY(vic_t, sound.high_cycles, 0),
    B65_FIELD(vic_t, sound.volume_cycles, 0),
    B65_FIELD(vic_t, sound.low_pass, 0),
    B65_FIELD(vic_t, sound.high_pass, 0),
    B65_FIELD_ARRAY(vic_t, pixels, B65_COUNT(b65_vic_palette) - 1),
    {0},
};
