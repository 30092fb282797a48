/* Loading and saving a range of memory as hex records or bare bytes, on any machine. */
#pragma once

#include "shell/workbench.h"

void b65_load_memory(B65Workbench *workbench);
void b65_save_memory(B65Workbench *workbench);
