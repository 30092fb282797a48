#include "vic20.h"

const b65_extension_t vic20_extensions[] = {
    {B65_EXTENSION_TEXT, &cbm_text},
    {0},
};
