/* Counts as totalizers: a tree over the cells, whose nodes give their sums in unary. A sum stops at the
 * highest value that matters, and the root has only the clauses for the two bounds. The tree splits between
 * rows first, so the bottom row, where density and difficulty meet, is one node in both. */
#include "generators/sat/formula.h"

#include "base/numbers.h"

#include <math.h>

typedef struct totalizer {
    vg_formula *formula;
    const vg_count *count;
    bool has_floor, has_ceiling;
    int cap;
} totalizer;

/* at_least[k] for k from 1 to `size`. */
typedef struct sum {
    int *at_least;
    int size;
} sum;

static int at_least(sum of, int k) {
    return k <= 0 ? VG_TRUE : k > of.size ? VG_FALSE : of.at_least[k];
}

/* If two sums together are at least k, then `conclusion`. */
static void add_upward(vg_cnf *cnf, sum left, sum right, int k, int conclusion) {
    for (int i = vg_max(k - right.size, 0); i <= k && i <= left.size; i++)
        vg_cnf_clause(cnf, -at_least(left, i), -at_least(right, k - i), conclusion);
}

/* If `premise`, then two sums together are at least k. */
static void add_downward(vg_cnf *cnf, int premise, sum left, sum right, int k) {
    if (k > left.size + right.size)
        vg_cnf_implies(cnf, premise, VG_FALSE);
    for (int i = vg_max(k - right.size - 1, 0); i < k && i <= left.size; i++)
        vg_cnf_clause(cnf, -premise, at_least(left, i + 1), at_least(right, k - i));
}

static int middle_of(int first, int end, int width) {
    int rows = (end - first) / width;
    return first + (rows > 1 ? rows / 2 * width : (end - first) / 2);
}

static sum sum_of_cell(const totalizer *tree, int cell) {
    vg_formula *formula = tree->formula;
    bool is_bottom = cell >= formula->area - formula->problem->width;
    sum one = {vg_formula_ints(formula, 2), 0};
    int counts = vg_cell_is_in(formula, cell, is_bottom ? tree->count->bottom_tiles : tree->count->tiles);
    if (one.at_least && counts != VG_FALSE)
        one.at_least[++one.size] = counts;
    return one;
}

static sum sum_of(const totalizer *tree, int first, int end) {
    if (end - first == 1)
        return sum_of_cell(tree, first);
    vg_cnf *cnf = &tree->formula->cnf;
    int middle = middle_of(first, end, tree->formula->problem->width);
    sum left = sum_of(tree, first, middle), right = sum_of(tree, middle, end);
    int size = vg_min(left.size + right.size, tree->cap);
    sum both = {vg_formula_ints(tree->formula, size + 1), 0};
    while (both.at_least && both.size < size) {
        int k = ++both.size;
        both.at_least[k] = vg_cnf_variable(cnf);
        if (tree->has_ceiling)
            add_upward(cnf, left, right, k, both.at_least[k]);
        if (tree->has_floor)
            add_downward(cnf, both.at_least[k], left, right, k);
    }
    return both;
}

static totalizer plan_tree(const vg_count *count, int area) {
    totalizer tree = {
        .count = count, .has_floor = count->range.least > 0, .has_ceiling = count->range.most < area};
    tree.cap = count->range.least > area ? 0 : tree.has_ceiling ? count->range.most + 1 : count->range.least;
    return tree;
}

int vg_encode_count(vg_formula *formula, const vg_count *count) {
    vg_cnf *cnf = &formula->cnf;
    totalizer tree = plan_tree(count, formula->area);
    tree.formula = formula;
    int guard = vg_cnf_variable(cnf), middle = middle_of(0, formula->area, formula->problem->width);
    sum left = sum_of(&tree, 0, middle), right = sum_of(&tree, middle, formula->area);
    if (tree.has_ceiling)
        add_upward(cnf, left, right, count->range.most + 1, -guard);
    if (tree.has_floor)
        add_downward(cnf, guard, left, right, count->range.least);
    return guard;
}

double vg_count_size(const vg_count *count, int area) {
    totalizer tree = plan_tree(count, area);
    return (tree.has_floor + tree.has_ceiling) * (double)area * fmin(tree.cap, area / 4.0);
}
