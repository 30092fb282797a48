#pragma once

#include <glib.h>

/* UTF-8 lines of up to 80 characters as a PDF on A4. A form feed begins a page. */
GBytes *b65_paper_to_pdf(const char *text);
