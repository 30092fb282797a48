/* An assembler for one line at a time. */
#pragma once

#include "debug/disassembler.h"
#include "debug/expression.h"

/* Assembles for the address `notation->here`. An address below $100 takes the short form, unless it
 * is written with leading zeros or after "a:". */
gboolean b65_assemble(const char *text, const B65Notation *notation, B65Instruction *instruction,
                      GError **error);

/* Assembles into the machine. It refuses to write where ROM, or nothing, is seen. */
gboolean b65_assemble_into(B65Machine *machine, guint space, const char *line,
                           const B65Notation *notation, B65Instruction *instruction,
                           GError **error);
