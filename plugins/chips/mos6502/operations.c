/* What instructions do to registers, flags and operands. */
#include "mos6502.h"

/* ANE and LXA let A leak in through bits that vary from chip to chip. These values run the games
 * that are known to depend on them; RDY takes one more bit from ANE. */
#define ANE_LEAK        0xEF
#define ANE_LEAK_HALTED 0xEE
#define LXA_LEAK        0xEE

static void set_flag(b65_cpu_t *cpu, unsigned flag, bool set)
{
    cpu->p = (uint8_t)((cpu->p & ~flag) | (set ? flag : 0));
}

static unsigned carry(const b65_cpu_t *cpu)
{
    return cpu->p & B65_FLAG_C;
}

/* Sets N and Z from the low byte of `value`, and returns that. */
static uint8_t test(b65_cpu_t *cpu, unsigned value)
{
    const uint8_t byte = (uint8_t)value;
    cpu->p = (uint8_t)((cpu->p & ~(B65_FLAG_N | B65_FLAG_Z)) | (byte & B65_FLAG_N) |
                       (byte ? 0 : B65_FLAG_Z));
    return byte;
}

static uint8_t compare(b65_cpu_t *cpu, unsigned reg, unsigned value)
{
    set_flag(cpu, B65_FLAG_C, reg >= value);
    return test(cpu, reg - value);
}

static uint8_t shift_left(b65_cpu_t *cpu, unsigned value, unsigned carry_in)
{
    set_flag(cpu, B65_FLAG_C, value & 0x80);
    return test(cpu, value << 1 | carry_in);
}

static uint8_t shift_right(b65_cpu_t *cpu, unsigned value, unsigned carry_in)
{
    set_flag(cpu, B65_FLAG_C, value & 1);
    return test(cpu, value >> 1 | carry_in << 7);
}

static void add_binary(b65_cpu_t *cpu, unsigned value)
{
    const unsigned sum = cpu->a + value + carry(cpu);
    set_flag(cpu, B65_FLAG_V, (cpu->a ^ sum) & (value ^ sum) & 0x80);
    set_flag(cpu, B65_FLAG_C, sum > 0xFF);
    cpu->a = test(cpu, sum);
}

/* Z comes from the binary sum; N and V from the sum with only its low digit corrected. */
static void add_decimal(b65_cpu_t *cpu, unsigned value)
{
    unsigned low = (cpu->a & 0x0Fu) + (value & 0x0F) + carry(cpu);
    if (low > 9)
        low = ((low + 6) & 0x0F) + 0x10;
    const unsigned sum = (cpu->a & 0xF0u) + (value & 0xF0) + low;
    test(cpu, cpu->a + value + carry(cpu));
    set_flag(cpu, B65_FLAG_N, sum & 0x80);
    set_flag(cpu, B65_FLAG_V, (cpu->a ^ sum) & (value ^ sum) & 0x80);
    set_flag(cpu, B65_FLAG_C, sum >= 0xA0);
    cpu->a = (uint8_t)(sum >= 0xA0 ? sum + 0x60 : sum);
}

static void add(b65_cpu_t *cpu, unsigned value)
{
    if (cpu->p & B65_FLAG_D)
        add_decimal(cpu, value);
    else
        add_binary(cpu, value);
}

/* The flags are the binary ones. In decimal mode each digit that borrowed loses 6. */
static void subtract(b65_cpu_t *cpu, unsigned value)
{
    const bool low_borrow = (cpu->a & 0x0Fu) + carry(cpu) <= (value & 0x0F);
    add_binary(cpu, value ^ 0xFF);
    if (cpu->p & B65_FLAG_D) {
        const unsigned low = cpu->a - (low_borrow ? 0x06u : 0);
        const unsigned high = cpu->a - (carry(cpu) ? 0 : 0x60u);
        cpu->a = (uint8_t)((high & 0xF0) | (low & 0x0F));
    }
}

/* AND, then ROR, with flags and a decimal correction from the adder, which doubles the value. */
static void and_rotate(b65_cpu_t *cpu, unsigned value)
{
    value &= cpu->a;
    unsigned result = test(cpu, value >> 1 | carry(cpu) << 7);
    set_flag(cpu, B65_FLAG_V, (result ^ value) & 0x40);
    set_flag(cpu, B65_FLAG_C, value & 0x80);
    if (cpu->p & B65_FLAG_D) {
        if ((value & 0x0F) >= 0x05)
            result = (result & 0xF0) | ((result + 6) & 0x0F);
        set_flag(cpu, B65_FLAG_C, value >= 0x50);
        result += value >= 0x50 ? 0x60 : 0;
    }
    cpu->a = (uint8_t)result;
}

void mos6502_load(mos6502_t *cpu, uint8_t value)
{
    b65_cpu_t *r = &cpu->pins;
    /* clang-format off */
    switch (cpu->operation) {
    case LDA: r->a = test(r, value); break;
    case LDX: r->x = test(r, value); break;
    case LDY: r->y = test(r, value); break;
    case LAX: r->a = r->x = test(r, value); break;
    case LAS: r->a = r->x = r->s = test(r, value & r->s); break;
    case PLP: r->p = (uint8_t)((value | B65_FLAG_ONE) & ~B65_FLAG_B); break;
    case ORA: r->a = test(r, r->a | value); break;
    case AND: r->a = test(r, r->a & value); break;
    case EOR: r->a = test(r, r->a ^ value); break;
    case ADC: add(r, value); break;
    case SBC: subtract(r, value); break;
    case CMP: compare(r, r->a, value); break;
    case CPX: compare(r, r->x, value); break;
    case CPY: compare(r, r->y, value); break;
    case ASR: r->a = shift_right(r, r->a & value, 0); break;
    case ARR: and_rotate(r, value); break;
    case LXA: r->a = r->x = test(r, (r->a | LXA_LEAK) & value); break;
    case SBX: r->x = compare(r, r->a & r->x, value); break;
    case TAX: r->x = test(r, r->a); break;
    case TAY: r->y = test(r, r->a); break;
    case TXA: r->a = test(r, r->x); break;
    case TYA: r->a = test(r, r->y); break;
    case TSX: r->x = test(r, r->s); break;
    case TXS: r->s = r->x; break;
    case INX: r->x = test(r, r->x + 1u); break;
    case INY: r->y = test(r, r->y + 1u); break;
    case DEX: r->x = test(r, r->x - 1u); break;
    case DEY: r->y = test(r, r->y - 1u); break;
    case CLC: set_flag(r, B65_FLAG_C, false); break;
    case SEC: set_flag(r, B65_FLAG_C, true); break;
    case CLI: set_flag(r, B65_FLAG_I, false); break;
    case SEI: set_flag(r, B65_FLAG_I, true); break;
    case CLV: set_flag(r, B65_FLAG_V, false); break;
    case CLD: set_flag(r, B65_FLAG_D, false); break;
    case SED: set_flag(r, B65_FLAG_D, true); break;
    case ASL_A: r->a = shift_left(r, r->a, 0); break;
    case ROL_A: r->a = shift_left(r, r->a, carry(r)); break;
    case LSR_A: r->a = shift_right(r, r->a, 0); break;
    case ROR_A: r->a = shift_right(r, r->a, carry(r)); break;
    /* clang-format on */
    case BIT:
        test(r, r->a & value);
        set_flag(r, B65_FLAG_N, value & B65_FLAG_N);
        set_flag(r, B65_FLAG_V, value & B65_FLAG_V);
        break;
    case ANC:
        r->a = test(r, r->a & value);
        set_flag(r, B65_FLAG_C, r->a & 0x80);
        break;
    case ANE:
        r->a |= mos6502_was_halted(cpu) ? ANE_LEAK_HALTED : ANE_LEAK;
        r->a = test(r, r->a & r->x & value);
        break;
    default:
        break;
    }
}

uint8_t mos6502_store(mos6502_t *cpu)
{
    b65_cpu_t *r = &cpu->pins;
    /* clang-format off */
    switch (cpu->operation) {
    case STX: case SHX: return r->x;
    case STY: case SHY: return r->y;
    case SAX: case SHA: return r->a & r->x;
    case SHS: return r->s = r->a & r->x;
    case PHP: return r->p | B65_FLAG_B;
    default: return r->a;
    }
    /* clang-format on */
}

static uint8_t shift_or_count(b65_cpu_t *r, operation_t operation, uint8_t value)
{
    /* clang-format off */
    switch (operation) {
    case ASL: case SLO: return shift_left(r, value, 0);
    case ROL: case RLA: return shift_left(r, value, carry(r));
    case LSR: case SRE: return shift_right(r, value, 0);
    case ROR: case RRA: return shift_right(r, value, carry(r));
    case INC: case ISB: return test(r, value + 1u);
    default: return test(r, value - 1u);
    }
    /* clang-format on */
}

/* The undocumented ones go on to use the result, as the opcode two before them would. */
uint8_t mos6502_modify(mos6502_t *cpu, uint8_t value)
{
    b65_cpu_t *r = &cpu->pins;
    const uint8_t result = shift_or_count(r, cpu->operation, value);
    /* clang-format off */
    switch (cpu->operation) {
    case SLO: r->a = test(r, r->a | result); break;
    case RLA: r->a = test(r, r->a & result); break;
    case SRE: r->a = test(r, r->a ^ result); break;
    case RRA: add(r, result); break;
    case ISB: subtract(r, result); break;
    case DCP: compare(r, r->a, result); break;
    default: break;
    }
    /* clang-format on */
    return result;
}
