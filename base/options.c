#include "base/options.h"

bool vg_check_limits(const vg_limit *limits, int count, vg_errors *errors) {
    VG_EACH(const vg_limit, limit, limits, count) {
        bool is_left_out = limit->is_optional && limit->value == (limit->least > 0 ? 0 : VG_AUTO);
        if (is_left_out || (limit->value >= limit->least && limit->value <= limit->most))
            continue;
        return vg_refuse(errors, "%s takes a number from %.10g to %.10g, not %.10g",
                         vg_spell_option(errors, limit->option), limit->least, limit->most, limit->value);
    }
    return true;
}
