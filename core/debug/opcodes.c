#include "debug/opcodes.h"

#include <glib/gi18n-lib.h>

/* clang-format off */
#define D(mnemonic, mode) {#mnemonic, B65_MODE_##mode, FALSE}
#define U(mnemonic, mode) {#mnemonic, B65_MODE_##mode, TRUE}

/* D is documented, U is undocumented. */
const B65Opcode b65_opcodes[B65_OPCODE_COUNT] = {
    /* 00 */ D(BRK, IMP), D(ORA, IZX), U(JAM, IMP), U(SLO, IZX),
    /* 04 */ U(NOP, ZP),  D(ORA, ZP),  D(ASL, ZP),  U(SLO, ZP),
    /* 08 */ D(PHP, IMP), D(ORA, IMM), D(ASL, IMP), U(ANC, IMM),
    /* 0C */ U(NOP, ABS), D(ORA, ABS), D(ASL, ABS), U(SLO, ABS),
    /* 10 */ D(BPL, REL), D(ORA, IZY), U(JAM, IMP), U(SLO, IZY),
    /* 14 */ U(NOP, ZPX), D(ORA, ZPX), D(ASL, ZPX), U(SLO, ZPX),
    /* 18 */ D(CLC, IMP), D(ORA, ABY), U(NOP, IMP), U(SLO, ABY),
    /* 1C */ U(NOP, ABX), D(ORA, ABX), D(ASL, ABX), U(SLO, ABX),
    /* 20 */ D(JSR, ABS), D(AND, IZX), U(JAM, IMP), U(RLA, IZX),
    /* 24 */ D(BIT, ZP),  D(AND, ZP),  D(ROL, ZP),  U(RLA, ZP),
    /* 28 */ D(PLP, IMP), D(AND, IMM), D(ROL, IMP), U(ANC, IMM),
    /* 2C */ D(BIT, ABS), D(AND, ABS), D(ROL, ABS), U(RLA, ABS),
    /* 30 */ D(BMI, REL), D(AND, IZY), U(JAM, IMP), U(RLA, IZY),
    /* 34 */ U(NOP, ZPX), D(AND, ZPX), D(ROL, ZPX), U(RLA, ZPX),
    /* 38 */ D(SEC, IMP), D(AND, ABY), U(NOP, IMP), U(RLA, ABY),
    /* 3C */ U(NOP, ABX), D(AND, ABX), D(ROL, ABX), U(RLA, ABX),
    /* 40 */ D(RTI, IMP), D(EOR, IZX), U(JAM, IMP), U(SRE, IZX),
    /* 44 */ U(NOP, ZP),  D(EOR, ZP),  D(LSR, ZP),  U(SRE, ZP),
    /* 48 */ D(PHA, IMP), D(EOR, IMM), D(LSR, IMP), U(ALR, IMM),
    /* 4C */ D(JMP, ABS), D(EOR, ABS), D(LSR, ABS), U(SRE, ABS),
    /* 50 */ D(BVC, REL), D(EOR, IZY), U(JAM, IMP), U(SRE, IZY),
    /* 54 */ U(NOP, ZPX), D(EOR, ZPX), D(LSR, ZPX), U(SRE, ZPX),
    /* 58 */ D(CLI, IMP), D(EOR, ABY), U(NOP, IMP), U(SRE, ABY),
    /* 5C */ U(NOP, ABX), D(EOR, ABX), D(LSR, ABX), U(SRE, ABX),
    /* 60 */ D(RTS, IMP), D(ADC, IZX), U(JAM, IMP), U(RRA, IZX),
    /* 64 */ U(NOP, ZP),  D(ADC, ZP),  D(ROR, ZP),  U(RRA, ZP),
    /* 68 */ D(PLA, IMP), D(ADC, IMM), D(ROR, IMP), U(ARR, IMM),
    /* 6C */ D(JMP, IND), D(ADC, ABS), D(ROR, ABS), U(RRA, ABS),
    /* 70 */ D(BVS, REL), D(ADC, IZY), U(JAM, IMP), U(RRA, IZY),
    /* 74 */ U(NOP, ZPX), D(ADC, ZPX), D(ROR, ZPX), U(RRA, ZPX),
    /* 78 */ D(SEI, IMP), D(ADC, ABY), U(NOP, IMP), U(RRA, ABY),
    /* 7C */ U(NOP, ABX), D(ADC, ABX), D(ROR, ABX), U(RRA, ABX),
    /* 80 */ U(NOP, IMM), D(STA, IZX), U(NOP, IMM), U(SAX, IZX),
    /* 84 */ D(STY, ZP),  D(STA, ZP),  D(STX, ZP),  U(SAX, ZP),
    /* 88 */ D(DEY, IMP), U(NOP, IMM), D(TXA, IMP), U(ANE, IMM),
    /* 8C */ D(STY, ABS), D(STA, ABS), D(STX, ABS), U(SAX, ABS),
    /* 90 */ D(BCC, REL), D(STA, IZY), U(JAM, IMP), U(SHA, IZY),
    /* 94 */ D(STY, ZPX), D(STA, ZPX), D(STX, ZPY), U(SAX, ZPY),
    /* 98 */ D(TYA, IMP), D(STA, ABY), D(TXS, IMP), U(TAS, ABY),
    /* 9C */ U(SHY, ABX), D(STA, ABX), U(SHX, ABY), U(SHA, ABY),
    /* A0 */ D(LDY, IMM), D(LDA, IZX), D(LDX, IMM), U(LAX, IZX),
    /* A4 */ D(LDY, ZP),  D(LDA, ZP),  D(LDX, ZP),  U(LAX, ZP),
    /* A8 */ D(TAY, IMP), D(LDA, IMM), D(TAX, IMP), U(LAX, IMM),
    /* AC */ D(LDY, ABS), D(LDA, ABS), D(LDX, ABS), U(LAX, ABS),
    /* B0 */ D(BCS, REL), D(LDA, IZY), U(JAM, IMP), U(LAX, IZY),
    /* B4 */ D(LDY, ZPX), D(LDA, ZPX), D(LDX, ZPY), U(LAX, ZPY),
    /* B8 */ D(CLV, IMP), D(LDA, ABY), D(TSX, IMP), U(LAS, ABY),
    /* BC */ D(LDY, ABX), D(LDA, ABX), D(LDX, ABY), U(LAX, ABY),
    /* C0 */ D(CPY, IMM), D(CMP, IZX), U(NOP, IMM), U(DCP, IZX),
    /* C4 */ D(CPY, ZP),  D(CMP, ZP),  D(DEC, ZP),  U(DCP, ZP),
    /* C8 */ D(INY, IMP), D(CMP, IMM), D(DEX, IMP), U(SBX, IMM),
    /* CC */ D(CPY, ABS), D(CMP, ABS), D(DEC, ABS), U(DCP, ABS),
    /* D0 */ D(BNE, REL), D(CMP, IZY), U(JAM, IMP), U(DCP, IZY),
    /* D4 */ U(NOP, ZPX), D(CMP, ZPX), D(DEC, ZPX), U(DCP, ZPX),
    /* D8 */ D(CLD, IMP), D(CMP, ABY), U(NOP, IMP), U(DCP, ABY),
    /* DC */ U(NOP, ABX), D(CMP, ABX), D(DEC, ABX), U(DCP, ABX),
    /* E0 */ D(CPX, IMM), D(SBC, IZX), U(NOP, IMM), U(ISC, IZX),
    /* E4 */ D(CPX, ZP),  D(SBC, ZP),  D(INC, ZP),  U(ISC, ZP),
    /* E8 */ D(INX, IMP), D(SBC, IMM), D(NOP, IMP), U(SBC, IMM),
    /* EC */ D(CPX, ABS), D(SBC, ABS), D(INC, ABS), U(ISC, ABS),
    /* F0 */ D(BEQ, REL), D(SBC, IZY), U(JAM, IMP), U(ISC, IZY),
    /* F4 */ U(NOP, ZPX), D(SBC, ZPX), D(INC, ZPX), U(ISC, ZPX),
    /* F8 */ D(SED, IMP), D(SBC, ABY), U(NOP, IMP), U(ISC, ABY),
    /* FC */ U(NOP, ABX), D(SBC, ABX), D(INC, ABX), U(ISC, ABX),
};
/* clang-format on */

typedef struct {
    const char *name;
    const char *meaning;
    const char *alias;
} Mnemonic;

static const Mnemonic mnemonics[] = {
    {"ADC", N_("Add to A, with carry")},
    {"ALR", N_("AND with A, then shift A right"), "ASR"},
    {"ANC", N_("AND with A, and copy bit 7 to the carry")},
    {"AND", N_("AND with A")},
    {"ANE", N_("Unstable: X AND the operand go to A"), "XAA"},
    {"ARR", N_("AND with A, then rotate A right")},
    {"ASL", N_("Shift left, into the carry")},
    {"BCC", N_("Branch if the carry is clear")},
    {"BCS", N_("Branch if the carry is set")},
    {"BEQ", N_("Branch if equal, or zero")},
    {"BIT", N_("Test bits against A, and copy bits 7 and 6 to N and V")},
    {"BMI", N_("Branch if minus")},
    {"BNE", N_("Branch if not equal, or not zero")},
    {"BPL", N_("Branch if plus")},
    {"BRK", N_("Interrupt the program, through the vector at $FFFE")},
    {"BVC", N_("Branch if there was no overflow")},
    {"BVS", N_("Branch if there was an overflow")},
    {"CLC", N_("Clear the carry")},
    {"CLD", N_("Leave decimal mode")},
    {"CLI", N_("Allow interrupts")},
    {"CLV", N_("Clear the overflow flag")},
    {"CMP", N_("Compare with A")},
    {"CPX", N_("Compare with X")},
    {"CPY", N_("Compare with Y")},
    {"DCP", N_("Subtract 1 in memory, then compare with A"), "DCM"},
    {"DEC", N_("Subtract 1 in memory")},
    {"DEX", N_("Subtract 1 from X")},
    {"DEY", N_("Subtract 1 from Y")},
    {"EOR", N_("Exclusive OR with A")},
    {"INC", N_("Add 1 in memory")},
    {"INX", N_("Add 1 to X")},
    {"INY", N_("Add 1 to Y")},
    {"ISC", N_("Add 1 in memory, then subtract that from A"), "ISB"},
    {"JAM", N_("Halt the processor until it is reset"), "KIL"},
    {"JMP", N_("Jump")},
    {"JSR", N_("Call a subroutine")},
    {"LAS", N_("Memory AND the stack pointer go to A, X and the stack pointer"), "LAR"},
    {"LAX", N_("Load A and X"), "LXA"},
    {"LDA", N_("Load A")},
    {"LDX", N_("Load X")},
    {"LDY", N_("Load Y")},
    {"LSR", N_("Shift right, into the carry")},
    {"NOP", N_("Do nothing"), "NOOP"},
    {"ORA", N_("OR with A")},
    {"PHA", N_("Push A on the stack")},
    {"PHP", N_("Push the flags on the stack")},
    {"PLA", N_("Pull A from the stack")},
    {"PLP", N_("Pull the flags from the stack")},
    {"RLA", N_("Rotate memory left, then AND it with A")},
    {"ROL", N_("Rotate left, through the carry")},
    {"ROR", N_("Rotate right, through the carry")},
    {"RRA", N_("Rotate memory right, then add it to A")},
    {"RTI", N_("Return from an interrupt")},
    {"RTS", N_("Return from a subroutine")},
    {"SAX", N_("Store A AND X")},
    {"SBC", N_("Subtract from A, with borrow")},
    {"SBX", N_("A AND X, less the operand, goes to X"), "AXS"},
    {"SEC", N_("Set the carry")},
    {"SED", N_("Enter decimal mode")},
    {"SEI", N_("Forbid interrupts")},
    {"SHA", N_("Unstable: store A AND X AND the next page number"), "AHX"},
    {"SHX", N_("Unstable: store X AND the next page number"), "SXA"},
    {"SHY", N_("Unstable: store Y AND the next page number"), "SYA"},
    {"SLO", N_("Shift memory left, then OR it with A"), "ASO"},
    {"SRE", N_("Shift memory right, then exclusive OR it with A"), "LSE"},
    {"STA", N_("Store A")},
    {"STX", N_("Store X")},
    {"STY", N_("Store Y")},
    {"TAS", N_("Unstable: A AND X goes to the stack pointer, and is stored like SHA"), "SHS"},
    {"TAX", N_("Copy A to X")},
    {"TAY", N_("Copy A to Y")},
    {"TSX", N_("Copy the stack pointer to X")},
    {"TXA", N_("Copy X to A")},
    {"TXS", N_("Copy X to the stack pointer")},
    {"TYA", N_("Copy Y to A")},
};

guint b65_mode_size(B65Mode mode)
{
    return mode == B65_MODE_IMP ? 1 : mode < B65_MODE_ABS ? 2 : 3;
}

int b65_opcode_find(const char *mnemonic, B65Mode mode)
{
    int found = -1;
    for (int code = 0; code < B65_OPCODE_COUNT; code++) {
        const B65Opcode *opcode = &b65_opcodes[code];
        if (opcode->mode == mode && g_str_equal(opcode->mnemonic, mnemonic) &&
            (found < 0 || !opcode->undocumented))
            found = code;
    }
    return found;
}

static const Mnemonic *find_mnemonic(const char *name)
{
    for (const Mnemonic *row = mnemonics; row < mnemonics + G_N_ELEMENTS(mnemonics); row++)
        if (g_ascii_strcasecmp(row->name, name) == 0 ||
            (row->alias && g_ascii_strcasecmp(row->alias, name) == 0))
            return row;
    return NULL;
}

const char *b65_mnemonic_find(const char *name)
{
    const Mnemonic *row = find_mnemonic(name);
    return row ? row->name : NULL;
}

const char *b65_mnemonic_meaning(const char *mnemonic)
{
    return _(find_mnemonic(mnemonic)->meaning);
}
