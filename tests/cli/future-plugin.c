#include <banco65/plugin.h>

const b65_plugin_t b65_plugin = {B65_ABI_VERSION + 1};
