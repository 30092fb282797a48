/* The keys, switches and digits, and where they sit. */
#include "junior.h"

#define LED_RED   0xFF3B1F
#define CAP_WHITE 0xECE8DC
#define CAP_GREY  0x9AA5B1
#define CAP_RED   0xC8412F
#define CAP_BLACK 0x26282B

enum {
    SEGMENT_LIGHTS = JUNIOR_DIGITS * JUNIOR_SEGMENTS, /* after them, one for each input */
};

/* clang-format off */
#define HEX_INPUT(name, lower)    {name, B65_INPUT_KEY, .symbols = {lower, name}}
#define SWITCH_INPUT(n)           {"S" #n, B65_INPUT_SWITCH}
#define PIANO_INPUT(name, letter) {"PIANO-" name, B65_INPUT_KEY, .symbols = {letter}}

const b65_input_t junior_inputs[] = {
    HEX_INPUT("0", "0"), HEX_INPUT("1", "1"), HEX_INPUT("2", "2"), HEX_INPUT("3", "3"),
    HEX_INPUT("4", "4"), HEX_INPUT("5", "5"), HEX_INPUT("6", "6"), HEX_INPUT("7", "7"),
    HEX_INPUT("8", "8"), HEX_INPUT("9", "9"), HEX_INPUT("A", "a"), HEX_INPUT("B", "b"),
    HEX_INPUT("C", "c"), HEX_INPUT("D", "d"), HEX_INPUT("E", "e"), HEX_INPUT("F", "f"),
    {"AD", B65_INPUT_KEY, .symbols = {"m", "M"}, .host_keys = {"Insert"}},
    {"DA", B65_INPUT_KEY, .symbols = {"v", "V"}, .host_keys = {"Delete"}},
    {"+", B65_INPUT_KEY, .symbols = {"+"}, .host_keys = {"Down"}},
    {"GO", B65_INPUT_KEY, .symbols = {"g", "G"}, .host_keys = {"Return KP_Enter"}},
    {"PC", B65_INPUT_KEY, .symbols = {"p", "P"}},
    {"ST", B65_INPUT_KEY, .symbols = {"s", "S"}},
    {"RST", B65_INPUT_KEY, .symbols = {"r", "R"}, .host_keys = {"Escape"}},
    {"STEP", B65_INPUT_SWITCH, .symbols = {"t", "T"}},
    {"DARK", B65_INPUT_SWITCH},
    SWITCH_INPUT(0), SWITCH_INPUT(1), SWITCH_INPUT(2), SWITCH_INPUT(3),
    SWITCH_INPUT(4), SWITCH_INPUT(5), SWITCH_INPUT(6), SWITCH_INPUT(7),
    PIANO_INPUT("0", "a"), PIANO_INPUT("1", "w"), PIANO_INPUT("2", "s"), PIANO_INPUT("3", "e"),
    PIANO_INPUT("4", "d"), PIANO_INPUT("5", "f"), PIANO_INPUT("6", "t"), PIANO_INPUT("7", "g"),
    PIANO_INPUT("8", "y"), PIANO_INPUT("9", "h"), PIANO_INPUT("A", "u"), PIANO_INPUT("B", "j"),
    PIANO_INPUT("C", "k"), PIANO_INPUT("D", "o"), PIANO_INPUT("E", "l"), PIANO_INPUT("F", "p"),
    {0},
};

#define DIGIT(n) \
    {B65_PART_DIGIT, 0.45f + 0.95f * (n) + ((n) > 3 ? 0.5f : 0), 0.22f, 0.8f, 1.16f, \
     .rgb = LED_RED, .light = JUNIOR_SEGMENTS * (n)}
#define KEY(column, row, name, ...) \
    {B65_PART_KEY, column, 1.85f + (row), 1, 1, name, name, __VA_ARGS__}
#define HEX_KEY(n, name) KEY((n) % 4, 3 - ((n) >> 2), name, .rgb = CAP_WHITE)
#define TOGGLE(x, y, name, legend, number, ...) \
    {B65_PART_SWITCH, x, y, 0.85f, 1, name, legend, .light = SEGMENT_LIGHTS + (number), __VA_ARGS__}
#define PORT_SWITCH(n) \
    TOGGLE(0.88f * (7 - (n)), 6.1f, "S" #n, "S" #n, JUNIOR_SWITCHES + (n), \
           .help = N_("Closed, it pulls its line of port A low"), .setting = "addon", "switches")
#define WHITE_KEY(place, name, note) \
    {B65_PART_KEY, 0.74f * (place), 6.1f, 0.74f, 1.9f, "PIANO-" name, .second_legend = (note), \
     .rgb = CAP_WHITE, .setting = "addon", "piano"}
#define BLACK_KEY(place, name, note) \
    {B65_PART_KEY, 0.74f * (place) + 0.47f, 6.1f, 0.54f, 1.15f, "PIANO-" name, .second_legend = (note), \
     .rgb = CAP_BLACK, .setting = "addon", "piano"}

static const b65_part_t PARTS[] = {
    {B65_PART_WINDOW, 0.05f, 0, 6.95f, 1.6f, .help = N_("An address, and the byte that is there")},
    DIGIT(0), DIGIT(1), DIGIT(2), DIGIT(3), DIGIT(4), DIGIT(5),

    HEX_KEY(12, "C"), HEX_KEY(13, "D"), HEX_KEY(14, "E"), HEX_KEY(15, "F"),
    HEX_KEY(8, "8"), HEX_KEY(9, "9"), HEX_KEY(10, "A"), HEX_KEY(11, "B"),
    HEX_KEY(4, "4"), HEX_KEY(5, "5"), HEX_KEY(6, "6"), HEX_KEY(7, "7"),
    HEX_KEY(0, "0"), HEX_KEY(1, "1"), HEX_KEY(2, "2"), HEX_KEY(3, "3"),
    KEY(4.1f, 0, "AD", "INSERT", N_("Digits now enter the address"), CAP_GREY),
    KEY(4.1f, 1, "DA", "DELETE", N_("Digits now change the byte at the address"), CAP_GREY),
    KEY(4.1f, 2, "+", "SKIP", N_("Goes on to the next address"), CAP_GREY),
    KEY(4.1f, 3, "GO", "INPUT", N_("Runs the program at the address"), CAP_GREY),
    KEY(5.1f, 0, "RST", NULL, N_("Resets, and goes back to the monitor"), CAP_RED),
    KEY(5.1f, 1, "ST", NULL, N_("Stops a program, once $1A7A holds 00 and $1A7B holds 1C"), CAP_RED),
    KEY(5.1f, 3, "PC", "SEARCH", N_("Shows where the program stopped"), CAP_GREY),

    {B65_PART_LAMP, 6.48f, 2.05f, 0.28f, 0.28f, .rgb = LED_RED, .light = SEGMENT_LIGHTS + JUNIOR_STEP},
    TOGGLE(6.2f, 2.45f, "STEP", "STEP", JUNIOR_STEP,
           .help = N_("GO runs one instruction, once $1A7A holds 00 and $1A7B holds 1C")),
    TOGGLE(6.2f, 3.85f, "DARK", "DARK", JUNIOR_DISPLAY_OFF, .help = N_("Switches the display off")),
    {B65_PART_CAPTION, 5.15f, 3.9f, 0.9f, 0.9f, .legend = "JUNIOR", .second_legend = "COMPUTER"},

    PORT_SWITCH(7), PORT_SWITCH(6), PORT_SWITCH(5), PORT_SWITCH(4),
    PORT_SWITCH(3), PORT_SWITCH(2), PORT_SWITCH(1), PORT_SWITCH(0),

    WHITE_KEY(0, "0", "C"), WHITE_KEY(1, "2", "D"), WHITE_KEY(2, "4", "E"), WHITE_KEY(3, "5", "F"),
    WHITE_KEY(4, "7", "G"), WHITE_KEY(5, "9", "A"), WHITE_KEY(6, "B", "B"), WHITE_KEY(7, "C", "C′"),
    WHITE_KEY(8, "E", "D′"),
    BLACK_KEY(0, "1", "C♯"), BLACK_KEY(1, "3", "D♯"), BLACK_KEY(3, "6", "F♯"),
    BLACK_KEY(4, "8", "G♯"), BLACK_KEY(5, "A", "A♯"), BLACK_KEY(7, "D", "C♯′"),
    BLACK_KEY(8, "F", "D♯′"),
    {0},
};
/* clang-format on */

static void lights(const b65_machine_t *machine, float out[B65_MAX_LIGHTS])
{
    const junior_t *junior = (const junior_t *)machine;
    for (unsigned light = 0; light < SEGMENT_LIGHTS; light++)
        out[light] = junior_display_brightness(&junior->display, light);
    for (unsigned input = 0; input < JUNIOR_INPUTS; input++)
        out[SEGMENT_LIGHTS + input] = junior->inputs[input];
}

const b65_front_panel_t junior_front_panel = {
    PARTS,
    N_("Press AD and four digits for an address, then DA and two digits to change its byte."),
    lights,
};
