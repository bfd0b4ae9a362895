/* Patterns compiled to clauses that can be repeated anywhere in a level. There is no variable for a pattern.
 * There is one for each filling of an upright strip of cells, which neighbouring places share, and a clause
 * says "these fillings imply one of those". Places differ only in which of a shape's cells are void, so each
 * such case has a group of clauses. */
#pragma once

#include "generators/sat/patterns.h"

/* "This strip of the shape holds this filling", or its negation. */
typedef struct vg_strip_literal {
    int filling;
    uint8_t strip;
    bool is_negated, ends_clause;
} vg_strip_literal;

typedef struct vg_clause_group {
    int shape;
    unsigned voids; /* a bit for each cell of the shape */
    vg_strip_literal *literals;
    size_t count, capacity, clause_count;
} vg_clause_group;

typedef struct vg_pattern_clauses {
    /* By a strip's height: each filling that some pattern has, as a byte for each tile, the top one lowest.
     */
    struct vg_fillings {
        uint32_t *items;
        size_t count, capacity;
        vg_table numbers;
    } fillings[VG_MAX_STRIP_HEIGHT + 1];
    vg_clause_group *items;
    size_t count, capacity;
} vg_pattern_clauses;

/* False if memory ran out. Free the clauses either way. */
bool vg_pattern_clauses_compile(vg_pattern_clauses *clauses, const vg_patterns *patterns);
void vg_pattern_clauses_free(vg_pattern_clauses *clauses);

/* NULL if no pattern has its voids there. */
const vg_clause_group *vg_pattern_clauses_find(const vg_pattern_clauses *clauses, int shape, unsigned voids);

static inline int vg_filling_tile(uint32_t filling, int row) {
    return (int)(filling >> 8 * row & 0xFF);
}
