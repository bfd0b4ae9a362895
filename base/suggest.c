#include "base/suggest.h"

#include "base/numbers.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* A word of this length or more suggests a name that starts with it. */
enum {
    SHORTEST_START = 4
};

static int same(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements and swaps of neighbours. Case is free. */
static int edit_distance(const char *a, int a_size, const char *b, int b_size) {
    unsigned char cost[VG_MAX_SUGGESTED][VG_MAX_SUGGESTED] = {{0}};
    for (int i = 0; i <= a_size; i++)
        for (int j = 0; j <= b_size; j++) {
            int best = i + j;
            if (i > 0 && j > 0)
                best = vg_min(vg_min(cost[i - 1][j], cost[i][j - 1]) + 1,
                              cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
                best = vg_min(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (unsigned char)best;
        }
    return cost[a_size][b_size];
}

void vg_suggestion_offer(vg_suggestion *suggestion, const char *name) {
    int typed_size = (int)strnlen(suggestion->typed, VG_MAX_SUGGESTED);
    int name_size = (int)strnlen(name, VG_MAX_SUGGESTED);
    if (typed_size == VG_MAX_SUGGESTED || name_size == VG_MAX_SUGGESTED)
        return;
    int distance = edit_distance(suggestion->typed, typed_size, name, name_size);
    int allowed = (typed_size + 1) / 3;
    if (distance > allowed && typed_size >= SHORTEST_START &&
        strncasecmp(suggestion->typed, name, (size_t)typed_size) == 0)
        distance = allowed;
    if (distance <= allowed && (!suggestion->best[0] || distance < suggestion->distance)) {
        memcpy(suggestion->best, name, (size_t)name_size + 1);
        suggestion->distance = distance;
    }
}

const char *vg_suggestion_text(vg_suggestion *suggestion) {
    if (!suggestion->best[0])
        return "";
    snprintf(suggestion->text, sizeof suggestion->text, "; did you mean '%s'?", suggestion->best);
    return suggestion->text;
}
