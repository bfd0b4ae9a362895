#include "generators/analysis/challenge_bands.h"

#include "base/buffer.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const vg_challenge_band vg_challenge_bands[VG_CHALLENGE_BAND_COUNT] = {
    [VG_EASY] = {"easy", 0, 8},
    [VG_MEDIUM] = {"medium", 8, 16},
    [VG_HARD] = {"hard", 16, INFINITY},
};

static bool parse_bits(const char *text, double *bits) {
    return !*text || (vg_parse_real(text, bits) && isfinite(*bits) && *bits >= 0);
}

bool vg_parse_challenge(vg_challenge_band *band, const char *text, vg_errors *errors) {
    for (int i = 0; i < VG_CHALLENGE_BAND_COUNT; i++)
        if (strcmp(text, vg_challenge_bands[i].name) == 0) {
            *band = vg_challenge_bands[i];
            return true;
        }
    *band = (vg_challenge_band){.most = INFINITY};
    int split = (int)strcspn(text, ":");
    char *first = vg_format("%.*s", split, text);
    if (!first)
        return vg_out_of_memory(errors);
    bool is_good =
        text[split] && parse_bits(first, &band->least) && parse_bits(text + split + 1, &band->most);
    free(first);
    if (!is_good)
        return vg_refuse(
            errors, "`challenge` is easy, medium, hard or a range such as 8:15, 30: or :5, not '%s'", text);
    return band->least <= band->most ||
           vg_refuse(errors, "`challenge` %s is an empty range; put the smaller number first", text);
}
