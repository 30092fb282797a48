#include "dac.h"

void sid_dac_levels(float ratio, float *levels, size_t count)
{
    float weight = 1;
    levels[0] = 0;
    for (size_t bit = 1; bit < count; bit *= 2) {
        for (size_t lower = 0; lower < bit; lower++)
            levels[bit + lower] = levels[lower] + weight;
        weight *= ratio;
    }

    float full_scale = levels[count - 1];
    for (size_t code = 0; code < count; code++)
        levels[code] /= full_scale;
}
