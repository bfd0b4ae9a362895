#include "generators/run/ranges.h"

#include "base/buffer.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_IN_A_RANGE = 1000000
};

static bool parse_end(const char *text, int missing, int *end) {
    int64_t value = missing;
    bool is_good = !*text || (vg_parse_integer(text, &value) && value >= 0 && value <= MOST_IN_A_RANGE);
    *end = (int)value;
    return is_good;
}

bool vg_parse_range(vg_range *range, const char *option, const char *text, vg_errors *errors) {
    int split = (int)strcspn(text, ":");
    char *first = vg_format("%.*s", split, text);
    if (!first)
        return vg_out_of_memory(errors);
    bool is_good = *text && parse_end(first, 0, &range->least) &&
                   parse_end(text[split] ? text + split + 1 : text, VG_NO_LIMIT, &range->most);
    free(first);
    if (!is_good)
        return vg_refuse(errors,
                         "`%s` takes a range of whole numbers up to %d, such as 2:5, 2:, :5 or 3, not '%s'",
                         option, MOST_IN_A_RANGE, text);
    return range->least <= range->most ||
           vg_refuse(errors, "`%s` %s is an empty range; put the smaller number first", option, text);
}

/* A name has at least one character, so it may be a comma or an equals sign. */
bool vg_each_named_range(const char *option, const char *list, vg_take_named_range *take, void *context,
                         vg_arena *arena, vg_errors *errors) {
    while (list && *list) {
        const char *equals = strchr(list + 1, '=');
        if (!equals)
            return vg_refuse(errors, "`%s` takes a name and a range, as in NAME=2:5, not '%s'", option, list);
        int size = (int)strcspn(equals + 1, ",");
        if (!take(context, vg_arena_format(arena, "%.*s", (int)(equals - list), list),
                  vg_arena_format(arena, "%.*s", size, equals + 1)))
            return false;
        list = equals + 1 + size;
        list += *list == ',';
    }
    return true;
}
