/* The registers and their bit fields, as the panels explain them. */
#include "vic-ii.h"

/* clang-format off */
#define EACH_SPRITE(suffix, meaning) \
    (const b65_bit_field_t[]){ \
        {"M7" suffix, 7, 1, meaning}, {"M6" suffix, 6, 1, meaning}, {"M5" suffix, 5, 1, meaning}, \
        {"M4" suffix, 4, 1, meaning}, {"M3" suffix, 3, 1, meaning}, {"M2" suffix, 2, 1, meaning}, \
        {"M1" suffix, 1, 1, meaning}, {"M0" suffix, 0, 1, meaning}, {0}}

#define POSITION(n) \
    {"M" #n "X", B65_VIC_II_M0X + 2 * (n), B65_READ_WRITE, \
     N_("The sprite's X position, but for its ninth bit in MX8. The window begins at 24.")}, \
    {"M" #n "Y", B65_VIC_II_M0Y + 2 * (n), B65_READ_WRITE, \
     N_("The sprite's Y position: it shows from the line below. The window begins at 50.")}

#define SPRITE_COLOUR(n) \
    {"M" #n "C", B65_VIC_II_M0C + (n), B65_READ_WRITE, \
     N_("The sprite's own colour: of its set bits, or of bit pair 10 in multicolour."), colour}
/* clang-format on */

static const b65_bit_field_t control_1[] = {
    {"RST8", 7, 1,
     N_("The ninth bit of the raster interrupt's line. A program that reads it gets that of the "
        "beam's line instead.")},
    {"ECM", 6, 1,
     N_("Extended colour text: the top two bits of a screen code choose one of four backgrounds, "
        "which leaves 64 characters.")},
    {"BMM", 5, 1,
     N_("Shows an 8000-byte bitmap instead of characters. The screen codes become its colours.")},
    {"DEN", 4, 1,
     N_("Display enable. While it is 0 the border covers the screen, and no bad lines slow the "
        "CPU.")},
    {"RSEL", 3, 1, N_("1 gives 25 rows. 0 gives 24, which hides the edges while scrolling.")},
    {"YSCROLL", 0, 3,
     N_("Moves the picture down by 0-7 lines; normally 3. A line whose number ends in these bits "
        "is a bad line.")},
    {0},
};

static const b65_bit_field_t control_2[] = {
    {"RES", 5, 1, N_("Can be written and read, but does nothing on these chips.")},
    {"MCM", 4, 1,
     N_("Multicolour: pairs of bits choose among four colours, at half the resolution. In text, "
        "only for cells of colour 8-15.")},
    {"CSEL", 3, 1, N_("1 gives 40 columns. 0 gives 38, which hides the edges while scrolling.")},
    {"XSCROLL", 0, 3, N_("Moves the picture right by 0-7 pixels.")},
    {0},
};

static const b65_bit_field_t pointers[] = {
    {"VM", 4, 4,
     N_("Where the screen is in the 16K bank, in steps of 1024 bytes. Its last eight bytes point "
        "to the sprites' shapes.")},
    {"CB", 1, 3,
     N_("Where the character set is in the bank, in steps of 2048 bytes. For a bitmap only the top "
        "bit counts: 0 or 8192.")},
    {0},
};

static const b65_bit_field_t interrupts[] = {
    {"IRQ", 7, 1, N_("The chip is interrupting the CPU: an enabled event has happened.")},
    {"ILP", 3, 1, N_("The light pen has seen the beam.")},
    {"IMMC", 2, 1, N_("Two sprites have collided, for the first time since MM was read.")},
    {"IMBC", 1, 1, N_("A sprite has touched the graphics, for the first time since MD was read.")},
    {"IRST", 0, 1, N_("The beam has reached the line that was written to RASTER.")},
    {0},
};

static const b65_bit_field_t enables[] = {
    {"ELP", 3, 1, N_("Interrupt when the light pen sees the beam.")},
    {"EMMC", 2, 1, N_("Interrupt when two sprites collide.")},
    {"EMBC", 1, 1, N_("Interrupt when a sprite touches the graphics.")},
    {"ERST", 0, 1, N_("Interrupt at the line that was written to RASTER.")},
    {0},
};

static const b65_bit_field_t colour[] = {
    {"COLOUR", 0, 4, N_("One of the 16 colours. The four bits above read as ones.")},
    {0},
};

const b65_register_t vic_registers[] = {
    POSITION(0),
    POSITION(1),
    POSITION(2),
    POSITION(3),
    POSITION(4),
    POSITION(5),
    POSITION(6),
    POSITION(7),
    {"MX8", B65_VIC_II_MX8, B65_READ_WRITE, N_("The ninth bit of each sprite's X position."),
     EACH_SPRITE("X8", N_("Adds 256 to this sprite's X position."))},
    {"CR1", B65_VIC_II_CR1, B65_READ_WRITE,
     N_("Control 1: the display mode, the rows and vertical scrolling."), control_1},
    {"RASTER", B65_VIC_II_RASTER, B65_READ_WRITE,
     N_("Reading gives the line that the beam is on. Writing sets the line of the raster "
        "interrupt.")},
    {"LPX", B65_VIC_II_LPX, B65_READ_ONLY,
     N_("Half the X position at which the light pen saw the beam.")},
    {"LPY", B65_VIC_II_LPY, B65_READ_ONLY, N_("The line on which the light pen saw the beam.")},
    {"ME", B65_VIC_II_ME, B65_READ_WRITE, N_("Which sprites are switched on."),
     EACH_SPRITE("E",
                 N_("Shows this sprite. Fetching it stops the CPU for up to five cycles a line."))},
    {"CR2", B65_VIC_II_CR2, B65_READ_WRITE,
     N_("Control 2: multicolour, the columns and horizontal scrolling."), control_2},
    {"MYE", B65_VIC_II_MYE, B65_READ_WRITE, N_("Which sprites are twice as tall."),
     EACH_SPRITE("YE", N_("Shows each row of this sprite on two lines."))},
    {"VMCB", B65_VIC_II_POINTERS, B65_READ_WRITE,
     N_("Where the screen and the characters or the bitmap are, in the 16K that the chip sees."),
     pointers},
    {"IRQ", B65_VIC_II_IRQ, B65_READ_WRITE,
     N_("What has happened. A bit stays set until a 1 is written to it."), interrupts},
    {"IRQEN", B65_VIC_II_IRQ_ENABLE, B65_READ_WRITE, N_("Which events interrupt the CPU."),
     enables},
    {"MDP", B65_VIC_II_MDP, B65_READ_WRITE, N_("Which sprites go behind the graphics."),
     EACH_SPRITE(
         "DP",
         N_("Puts this sprite behind set pixels; in multicolour, behind bit pairs 10 and 11."))},
    {"MMC", B65_VIC_II_MMC, B65_READ_WRITE, N_("Which sprites are in multicolour."),
     EACH_SPRITE("MC", N_("Gives this sprite three colours, in 12 wide pixels a row."))},
    {"MXE", B65_VIC_II_MXE, B65_READ_WRITE, N_("Which sprites are twice as wide."),
     EACH_SPRITE("XE", N_("Doubles the width of this sprite's pixels."))},
    {"MM", B65_VIC_II_MM, B65_READ_ONLY,
     N_("Which sprites have touched another sprite. Reading clears it."),
     EACH_SPRITE("M", N_("A pixel of this sprite has met one of another sprite."))},
    {"MD", B65_VIC_II_MD, B65_READ_ONLY,
     N_("Which sprites have touched the graphics. Reading clears it."),
     EACH_SPRITE("D", N_("A pixel of this sprite has met a foreground pixel."))},
    {"EC", B65_VIC_II_EC, B65_READ_WRITE, N_("The colour of the border."), colour},
    {"B0C", B65_VIC_II_B0C, B65_READ_WRITE, N_("The colour of the background."), colour},
    {"B1C", B65_VIC_II_B0C + 1, B65_READ_WRITE,
     N_("Background 1: bit pair 01 in multicolour text, codes 64-127 in extended colour."), colour},
    {"B2C", B65_VIC_II_B0C + 2, B65_READ_WRITE,
     N_("Background 2: bit pair 10 in multicolour text, codes 128-191 in extended colour."),
     colour},
    {"B3C", B65_VIC_II_B0C + 3, B65_READ_WRITE,
     N_("Background 3: codes 192-255 in extended colour."), colour},
    {"MM0", B65_VIC_II_MM0, B65_READ_WRITE,
     N_("The colour of bit pair 01 in all multicolour sprites."), colour},
    {"MM1", B65_VIC_II_MM1, B65_READ_WRITE,
     N_("The colour of bit pair 11 in all multicolour sprites."), colour},
    SPRITE_COLOUR(0),
    SPRITE_COLOUR(1),
    SPRITE_COLOUR(2),
    SPRITE_COLOUR(3),
    SPRITE_COLOUR(4),
    SPRITE_COLOUR(5),
    SPRITE_COLOUR(6),
    SPRITE_COLOUR(7),
    {0},
};
