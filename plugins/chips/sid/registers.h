#pragma once

#include <banco65/chip.h>

extern const b65_register_t sid_registers[];
