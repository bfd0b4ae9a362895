#include "generators/sat/pattern_clauses.h"

#include "base/random.h"

#include <stdlib.h>
#include <string.h>

/* A pattern as the numbers of its strips' fillings, or those of some strips in the order of a rule. */
typedef struct tuple {
    int fillings[VG_MAX_STRIPS];
} tuple;

typedef struct compiler {
    vg_pattern_clauses *clauses;
    const vg_pattern_shape *shape;
    vg_clause_group *group;
    tuple *patterns, *rows; /* the group's patterns, and the same under one rule */
    size_t count;
    bool failed;
} compiler;

/* ---- Fillings ---- */

/* -1 if memory ran out. */
static int number_of(struct vg_fillings *fillings, uint32_t filling) {
    if (!vg_table_reserve(&fillings->numbers, 1) ||
        !VG_RESERVE(fillings->items, fillings->capacity, fillings->count + 1))
        return -1;
    uint32_t *number = vg_table_put(&fillings->numbers, vg_mix(filling));
    if (!*number) {
        fillings->items[fillings->count++] = filling;
        *number = (uint32_t)fillings->count;
    }
    return (int)*number - 1;
}

static tuple split_into_strips(compiler *work, const uint8_t *tiles) {
    tuple strips = {0};
    for (int strip = 0; strip < work->shape->strip_count; strip++) {
        int height = work->shape->strips[strip].height;
        uint32_t filling = 0;
        for (int row = 0; row < height; row++)
            filling |= (uint32_t)*tiles++ << 8 * row;
        strips.fillings[strip] = number_of(&work->clauses->fillings[height], filling);
        work->failed |= strips.fillings[strip] < 0;
    }
    return strips;
}

/* ---- One rule ---- */

typedef struct rule {
    int strips[VG_MAX_STRIPS]; /* the premises, then the conclusion */
    int premises;
} rule;

static int compare_tuples(const void *a, const void *b) {
    for (int i = 0; i < VG_MAX_STRIPS; i++) {
        int difference = ((const tuple *)a)->fillings[i] - ((const tuple *)b)->fillings[i];
        if (difference)
            return difference;
    }
    return 0;
}

/* Leaves the distinct rows of a rule in order, and returns how many there are. */
static size_t project(compiler *work, const rule *by) {
    for (size_t i = 0; i < work->count; i++) {
        work->rows[i] = (tuple){0};
        for (int k = 0; k <= by->premises; k++)
            work->rows[i].fillings[k] = work->patterns[i].fillings[by->strips[k]];
    }
    qsort(work->rows, work->count, sizeof(tuple), compare_tuples);
    size_t distinct = 0;
    for (size_t i = 0; i < work->count; i++)
        if (i == 0 || compare_tuples(&work->rows[i], &work->rows[distinct - 1]))
            work->rows[distinct++] = work->rows[i];
    return distinct;
}

static void add_literal(compiler *work, int strip, int filling, bool is_negated, bool ends_clause) {
    vg_clause_group *group = work->group;
    work->failed =
        work->failed || !VG_APPEND(group->literals, group->capacity, group->count,
                                   (vg_strip_literal){filling, (uint8_t)strip, is_negated, ends_clause});
    group->clause_count += ends_clause;
}

/* The rows all have the same premises. */
static void add_clause(compiler *work, const rule *by, const tuple *rows, size_t count) {
    for (int k = 0; k < by->premises; k++)
        add_literal(work, by->strips[k], rows->fillings[k], true, false);
    for (size_t i = 0; i < count; i++)
        add_literal(work, by->strips[by->premises], rows[i].fillings[by->premises], false, i + 1 == count);
}

/* A template with a rule of several premises also has that rule with the first premise alone, so a clause
 * that allows as much as that one does can be left out. */
static void compile_rule(compiler *work, const rule *by) {
    size_t fillings = work->clauses->fillings[work->shape->strips[by->strips[0]].height].count;
    size_t *choices = calloc(fillings, sizeof *choices);
    if (!choices) {
        work->failed = true;
        return;
    }
    size_t count = project(work, &(rule){{by->strips[0], by->strips[by->premises]}, 1});
    for (size_t i = 0; i < count; i++)
        choices[work->rows[i].fillings[0]]++;
    for (size_t filling = 0; by->premises == 1 && filling < fillings; filling++)
        if (choices[filling] == 0)
            add_literal(work, by->strips[0], (int)filling, true, true);
    count = by->premises == 1 ? count : project(work, by);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count &&
               !memcmp(&work->rows[first], &work->rows[end], (size_t)by->premises * sizeof(int)))
            end++;
        if (by->premises == 1 || end - first < choices[work->rows[first].fillings[0]])
            add_clause(work, by, work->rows + first, end - first);
    }
    free(choices);
}

static void compile_rules(compiler *work) {
    for (const char *text = work->shape->rules; *text && !work->failed; text += strspn(text, " ")) {
        rule by = {0};
        for (; *text != '>'; text++)
            by.strips[by.premises++] = *text - '0';
        by.strips[by.premises] = text[1] - '0';
        text += 2;
        compile_rule(work, &by);
    }
}

/* ---- Groups of clauses ---- */

static unsigned voids_of(const struct vg_pattern_list *list, size_t index) {
    unsigned voids = 0;
    for (int cell = 0; cell < list->cell_count; cell++)
        voids |= (unsigned)(list->items[index][cell] == VG_VOID) << cell;
    return voids;
}

static void add_group(compiler *work, const struct vg_pattern_list *list, int shape, unsigned voids) {
    vg_pattern_clauses *clauses = work->clauses;
    if (!VG_RESERVE(clauses->items, clauses->capacity, clauses->count + 1)) {
        work->failed = true;
        return;
    }
    work->group = &clauses->items[clauses->count++];
    *work->group = (vg_clause_group){.shape = shape, .voids = voids};
    work->count = 0;
    for (size_t i = 0; i < list->count; i++)
        if (voids_of(list, i) == voids)
            work->patterns[work->count++] = split_into_strips(work, list->items[i]);
    compile_rules(work);
}

static void compile_shape(compiler *work, const struct vg_pattern_list *list, int shape) {
    work->patterns = calloc(2 * list->count + 1, sizeof(tuple));
    if (!work->patterns) {
        work->failed = true;
        return;
    }
    work->rows = work->patterns + list->count;
    for (size_t i = 0; i < list->count && !work->failed; i++)
        if (!vg_pattern_clauses_find(work->clauses, shape, voids_of(list, i)))
            add_group(work, list, shape, voids_of(list, i));
    free(work->patterns);
}

bool vg_pattern_clauses_compile(vg_pattern_clauses *clauses, const vg_patterns *patterns) {
    const vg_template *template = patterns->template;
    *clauses = (vg_pattern_clauses){0};
    compiler work = {.clauses = clauses};
    /* A group rules out the fillings that it lacks, so all must have numbers before any is made. */
    for (int shape = 0; shape < template->shape_count; shape++) {
        work.shape = &template->shapes[shape];
        for (size_t i = 0; i < patterns->of_shape[shape].count; i++)
            split_into_strips(&work, patterns->of_shape[shape].items[i]);
    }
    for (int shape = 0; shape < template->shape_count; shape++) {
        work.shape = &template->shapes[shape];
        compile_shape(&work, &patterns->of_shape[shape], shape);
    }
    return !work.failed;
}

void vg_pattern_clauses_free(vg_pattern_clauses *clauses) {
    for (int height = 0; height <= VG_MAX_STRIP_HEIGHT; height++) {
        free(clauses->fillings[height].items);
        vg_table_free(&clauses->fillings[height].numbers);
    }
    for (size_t i = 0; i < clauses->count; i++)
        free(clauses->items[i].literals);
    free(clauses->items);
    *clauses = (vg_pattern_clauses){0};
}

const vg_clause_group *vg_pattern_clauses_find(const vg_pattern_clauses *clauses, int shape, unsigned voids) {
    for (size_t i = 0; i < clauses->count; i++)
        if (clauses->items[i].shape == shape && clauses->items[i].voids == voids)
            return &clauses->items[i];
    return NULL;
}
