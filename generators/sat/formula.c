#include "generators/sat/formula.h"

#include "generators/corpus/rows.h"
#include "vgdl/grid_measures.h"

int *vg_formula_ints(vg_formula *formula, int count) {
    int *ints = VG_NEW(&formula->arena, int, count + 1);
    formula->cnf.failed |= !ints;
    return ints;
}

/* ---- Tiles ---- */

int vg_cell_is(const vg_formula *formula, int cell, int tile) {
    return formula->tile_literals[tile] ? formula->tile_literals[tile][cell] : VG_FALSE;
}

static void encode_one_tile_a_cell(vg_formula *formula) {
    vg_cnf *cnf = &formula->cnf;
    const vg_set *tiles = &formula->problem->patterns->tiles;
    VG_EACH_MEMBER(tile, tiles)
        formula->tile_literals[tile] = vg_formula_ints(formula, formula->area);
    for (int cell = 0; cell < formula->area && !cnf->failed; cell++) {
        int first = cnf->variables + 1;
        VG_EACH_MEMBER(tile, tiles)
            vg_cnf_add(cnf, formula->tile_literals[tile][cell] = vg_cnf_variable(cnf));
        vg_cnf_end(cnf);
        for (int one = first; one < cnf->variables; one++)
            for (int other = one + 1; other <= cnf->variables; other++)
                vg_cnf_implies(cnf, one, -other);
    }
}

static int define_class(vg_formula *formula, int cell, vg_set inside, vg_set outside) {
    vg_cnf *cnf = &formula->cnf;
    if (vg_set_count(outside) < vg_set_count(inside))
        return -define_class(formula, cell, outside, inside);
    if (vg_set_count(inside) <= 1)
        return vg_set_is_empty(inside) ? VG_FALSE : vg_cell_is(formula, cell, vg_set_next(&inside, 0));
    int is_inside = vg_cnf_variable(cnf);
    VG_EACH_MEMBER(tile, &inside)
        vg_cnf_implies(cnf, vg_cell_is(formula, cell, tile), is_inside);
    VG_EACH_MEMBER(tile, &outside)
        vg_cnf_implies(cnf, vg_cell_is(formula, cell, tile), -is_inside);
    return is_inside;
}

int vg_cell_is_in(vg_formula *formula, int cell, vg_set tiles) {
    vg_set all = formula->problem->patterns->tiles;
    tiles = vg_set_common(tiles, all);
    struct vg_tile_class *class = formula->classes;
    while (class && !vg_set_equal(class->tiles, tiles))
        class = class->next;
    if (!class) {
        int *literals = vg_formula_ints(formula, formula->area);
        class = VG_NEW(&formula->arena, struct vg_tile_class, 1);
        if (!class || !literals) {
            formula->cnf.failed = true;
            return VG_FALSE;
        }
        *class = (struct vg_tile_class){tiles, literals, formula->classes};
        formula->classes = class;
    }
    if (!class->literals[cell])
        class->literals[cell] = define_class(formula, cell, tiles, vg_set_without(all, tiles));
    return class->literals[cell];
}

/* ---- Patterns ---- */

/* Gives the literals of each strip's fillings, by the strip's height and its place in the level and margin.
 */
typedef struct pattern_encoder {
    vg_formula *formula;
    vg_grid size;
    int margin;
    int **strips[VG_MAX_STRIP_HEIGHT + 1];
} pattern_encoder;

static int place_is(const pattern_encoder *work, int x, int y, int tile) {
    if (!vg_grid_has_cell(&work->size, x, y))
        return tile == VG_VOID ? VG_TRUE : VG_FALSE;
    return vg_cell_is(work->formula, y * work->size.width + x, tile);
}

static int define_filling(const pattern_encoder *work, struct vg_strip strip, uint32_t filling) {
    int parts[VG_MAX_STRIP_HEIGHT], count = 0;
    for (int row = 0; row < strip.height; row++) {
        int part = place_is(work, strip.x, strip.y + row, vg_filling_tile(filling, row));
        if (part == VG_FALSE)
            return VG_FALSE;
        if (part != VG_TRUE)
            parts[count++] = part;
    }
    if (count <= 1)
        return count ? parts[0] : VG_TRUE;
    int holds = vg_cnf_variable(&work->formula->cnf);
    for (int i = 0; i < count; i++)
        vg_cnf_implies(&work->formula->cnf, holds, parts[i]);
    return holds;
}

/* A filling implies its tiles, and a tile implies one of the fillings that have it. So exactly one holds. */
static void define_strip(const pattern_encoder *work, struct vg_strip strip, int *literals) {
    vg_cnf *cnf = &work->formula->cnf;
    const struct vg_fillings *fillings = &work->formula->problem->clauses->fillings[strip.height];
    for (size_t i = 0; i < fillings->count; i++)
        literals[i] = define_filling(work, strip, fillings->items[i]);
    for (int row = 0; strip.height > 1 && row < strip.height; row++)
        VG_EACH_MEMBER(tile, &work->formula->problem->patterns->tiles) {
            vg_cnf_add(cnf, -place_is(work, strip.x, strip.y + row, tile));
            for (size_t i = 0; i < fillings->count; i++)
                if (vg_filling_tile(fillings->items[i], row) == tile)
                    vg_cnf_add(cnf, literals[i]);
            vg_cnf_end(cnf);
        }
}

static const int *strip_literals(const pattern_encoder *work, struct vg_strip strip) {
    int place = (strip.y + work->margin) * (work->size.width + 2 * work->margin) + strip.x + work->margin;
    int **literals = &work->strips[strip.height][place];
    int count = (int)work->formula->problem->clauses->fillings[strip.height].count;
    if (!*literals && (*literals = vg_formula_ints(work->formula, count)))
        define_strip(work, strip, *literals);
    return *literals;
}

static void encode_place(const pattern_encoder *work, int shape_index, int x, int y) {
    const vg_problem *problem = work->formula->problem;
    const vg_pattern_shape *shape = &problem->patterns->template->shapes[shape_index];
    const struct vg_pattern_list *list = &problem->patterns->of_shape[shape_index];
    vg_cnf *cnf = &work->formula->cnf;
    unsigned voids = 0;
    for (int i = 0; i < list->cell_count; i++)
        voids |= (unsigned)!vg_grid_has_cell(&work->size, x + list->cells[i].x, y + list->cells[i].y) << i;
    const int *strips[VG_MAX_STRIPS] = {0};
    for (int i = 0; i < shape->strip_count; i++) {
        const struct vg_strip *strip = &shape->strips[i];
        if (!(strips[i] = strip_literals(work, (struct vg_strip){x + strip->x, y + strip->y, strip->height})))
            return;
    }
    const vg_clause_group *group = vg_pattern_clauses_find(problem->clauses, shape_index, voids);
    if (!group)
        vg_cnf_end(cnf);
    for (size_t i = 0; group && i < group->count; i++) {
        vg_strip_literal literal = group->literals[i];
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a group names only its shape's strips
        int holds = strips[literal.strip][literal.filling];
        vg_cnf_add(cnf, literal.is_negated ? -holds : holds);
        if (literal.ends_clause)
            vg_cnf_end(cnf);
    }
}

static void encode_patterns(vg_formula *formula) {
    const vg_problem *problem = formula->problem;
    const vg_template *template = problem->patterns->template;
    int margin = template->margin, places = (problem->width + 2 * margin) * (problem->height + 2 * margin);
    pattern_encoder work = {formula, {problem->width, problem->height}, margin};
    for (int height = 1; height <= VG_MAX_STRIP_HEIGHT; height++)
        if (!(work.strips[height] = VG_NEW(&formula->arena, int *, places)))
            formula->cnf.failed = true;
    for (int index = 0; index < template->shape_count; index++) {
        const vg_pattern_shape *shape = &template->shapes[index];
        for (int x = -margin; x + shape->width <= problem->width + margin; x++)
            for (int y = -margin; y + shape->height <= problem->height + margin && !formula->cnf.failed; y++)
                encode_place(&work, index, x, y);
    }
}

/* ---- The whole ---- */

double vg_formula_size(const vg_problem *problem) {
    int tiles = vg_set_count(problem->patterns->tiles), area = problem->width * problem->height;
    double for_a_cell = tiles * tiles / 2.0, size = 0;
    for (int height = 2; height <= VG_MAX_STRIP_HEIGHT; height++)
        for_a_cell += height * (double)problem->clauses->fillings[height].count;
    for (int shape = 0; shape < VG_MAX_PATTERN_SHAPES; shape++) {
        const vg_clause_group *inner = vg_pattern_clauses_find(problem->clauses, shape, 0);
        for_a_cell += inner ? (double)inner->clause_count : 0;
    }
    for (int i = 0; i < problem->count_count; i++)
        size += vg_count_size(&problem->counts[i], area);
    return size + for_a_cell * area;
}

void vg_formula_open(vg_formula *formula, const vg_problem *problem) {
    *formula = (vg_formula){.problem = problem, .area = problem->width * problem->height};
    vg_cnf *cnf = &formula->cnf;
    vg_cnf_open(cnf);
    encode_one_tile_a_cell(formula);
    encode_patterns(formula);
    for (int i = 0; i < problem->count_count; i++)
        formula->count_guards[i] = vg_encode_count(formula, &problem->counts[i]);
    formula->partial_guard = vg_cnf_variable(cnf);
    for (int cell = 0; problem->partial.tiles && cell < formula->area; cell++)
        if (problem->partial.tiles[cell] != VG_ANY_TILE)
            vg_cnf_implies(cnf, formula->partial_guard,
                           vg_cell_is(formula, cell, problem->partial.tiles[cell]));
}

void vg_formula_close(vg_formula *formula) {
    vg_cnf_close(&formula->cnf);
    vg_arena_free(&formula->arena);
}

void vg_formula_read(const vg_formula *formula, vg_grid *grid) {
    for (int cell = 0; cell < formula->area; cell++)
        VG_EACH_MEMBER(tile, &formula->problem->patterns->tiles)
            if (vg_cnf_value(&formula->cnf, vg_cell_is(formula, cell, tile)))
                grid->tiles[cell] = (uint8_t)tile;
}

void vg_formula_rule_out(vg_formula *formula, const vg_grid *grid, int guard) {
    vg_cnf_add(&formula->cnf, -guard);
    for (int cell = 0; cell < formula->area; cell++)
        vg_cnf_add(&formula->cnf, -vg_cell_is(formula, cell, grid->tiles[cell]));
    vg_cnf_end(&formula->cnf);
}
