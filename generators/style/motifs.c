/* The squares of three by three tiles that some examples have. What lies outside a level counts as a tile of
 * its own, so a motif also tells ground at the bottom from ground in the air. Squares with nothing in them
 * are no motifs. */
#include "generators/style/features.h"

#include "base/random.h"

#include <stdlib.h>
#include <string.h>

/* A square is nine symbols in one word, a column after another. */
enum {
    BLANK = 0,
    OUTSIDE = 1,
    SYMBOL_BITS = 7,
    COLUMN_BITS = 3 * SYMBOL_BITS,
    LAST_SYMBOL = (1 << SYMBOL_BITS) - 1,
    OUTSIDE_COLUMN = OUTSIDE << 2 * SYMBOL_BITS | OUTSIDE << SYMBOL_BITS | OUTSIDE
};
static const uint64_t SQUARE_MASK = (UINT64_C(1) << 3 * COLUMN_BITS) - 1;
static const uint64_t ALL_OUTSIDE =
    (uint64_t)OUTSIDE_COLUMN << 2 * COLUMN_BITS | (uint64_t)OUTSIDE_COLUMN << COLUMN_BITS | OUTSIDE_COLUMN;

enum {
    COUNTERS = 1 << 13, /* for a level's motifs; of more than so many known ones, some share a counter */
    LEEWAY = 3 /* a motif may be this many times as frequent as in the examples, and occur once more */
};

vg_motifs vg_motifs_start(const vg_tileset *tileset, bool by_tile) {
    vg_motifs motifs = {0};
    uint8_t symbol_of[VG_TILE_COUNT] = {0};
    int last = OUTSIDE;
    VG_EACH_MEMBER(tile, &tileset->legend->known) {
        vg_category category = tileset->categories[tile];
        bool has_shape = category == VG_CATEGORY_FIXTURE || category == VG_CATEGORY_LADDER;
        int kind = by_tile && has_shape ? tile : tileset->typical[category];
        if (kind != tileset->legend->empty && !symbol_of[kind])
            symbol_of[kind] = (uint8_t)(last < LAST_SYMBOL ? ++last : last);
        motifs.symbols[tile] = symbol_of[kind];
    }
    return motifs;
}

void vg_motifs_free(vg_motifs *motifs) {
    vg_table_free(&motifs->numbers);
    free(motifs->counts);
    motifs->counts = NULL;
}

/* Lists the motifs whose centres are in a row, and returns how many there are. */
static int motifs_in_row(const vg_motifs *motifs, const vg_grid *grid, int y,
                         uint64_t found[VG_MAX_SIDE + 1]) {
    const uint8_t *row = &grid->tiles[y * grid->width], *symbols = motifs->symbols;
    uint64_t square = ALL_OUTSIDE;
    int count = 0;
    for (int x = 0; x <= grid->width; x++) {
        uint64_t column = OUTSIDE_COLUMN;
        if (x < grid->width) {
            uint64_t above = y > 0 ? symbols[row[x - grid->width]] : OUTSIDE;
            uint64_t below = y + 1 < grid->height ? symbols[row[x + grid->width]] : OUTSIDE;
            column = above << 2 * SYMBOL_BITS | (uint64_t)symbols[row[x]] << SYMBOL_BITS | below;
        }
        square = (square << COLUMN_BITS | column) & SQUARE_MASK;
        found[count] = square;
        count += x > 0 && (square & ~ALL_OUTSIDE) != BLANK;
    }
    return count;
}

bool vg_motifs_learn(vg_motifs *motifs, const vg_grid *grid) {
    uint64_t found[VG_MAX_SIDE + 1];
    for (int y = 0; y < grid->height; y++) {
        int count = motifs_in_row(motifs, grid, y, found);
        if (!vg_table_reserve(&motifs->numbers, (size_t)count) ||
            !VG_RESERVE(motifs->counts, motifs->capacity, motifs->numbers.count + (size_t)count + 1))
            return false;
        for (int i = 0; i < count; i++) {
            uint32_t *number = vg_table_put(&motifs->numbers, vg_mix(found[i]));
            if (!*number) {
                *number = (uint32_t)motifs->numbers.count;
                motifs->counts[*number - 1] = 0;
            }
            motifs->counts[*number - 1]++;
        }
        motifs->total += count;
    }
    return true;
}

double vg_motifs_share(const vg_motifs *motifs, const vg_grid *grid) {
    uint64_t found[VG_MAX_SIDE + 1];
    uint32_t uses[COUNTERS], used[COUNTERS];
    memset(uses, 0, sizeof *uses * (motifs->numbers.count < COUNTERS ? motifs->numbers.count : COUNTERS));
    int total = 0, kinds = 0;
    for (int y = 0; y < grid->height; y++) {
        int count = motifs_in_row(motifs, grid, y, found);
        total += count;
        for (int i = 0; i < count; i++) {
            uint32_t number = vg_table_get(&motifs->numbers, vg_mix(found[i]));
            if (number && uses[(number - 1) % COUNTERS]++ == 0)
                used[kinds++] = number - 1;
        }
    }
    double rate = kinds ? LEEWAY * (double)total / (double)motifs->total : 0, credit = 0;
    for (int i = 0; i < kinds; i++) {
        double allowed = 1 + rate * motifs->counts[used[i]], count = uses[used[i] % COUNTERS];
        credit += count < allowed ? count : allowed;
    }
    return total ? credit / total : 0;
}
