#include "vic20.h"

const b65_extension_t vic20_extensions[] = {
    {B65_EXTENSION_VIDEO_SPACE, &vic20_video_space},
    {B65_EXTENSION_TEXT, &cbm_text},
    {B65_EXTENSION_GRAPHICS, &vic20_graphics},
    {0},
};
