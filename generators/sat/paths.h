/* Reachability as clauses, in two ways. A cut is added when an answer turns out to have no route: it says
 * that any route must leave the cells that were reached. Cuts hold in every level that has a route, so a
 * refutation by them is a proof. A forward route takes only moves to the right or straight down, which cannot
 * form a cycle. It is found in one search, but some levels that have a route have no such one. */
#pragma once

#include "generators/sat/formula.h"

typedef struct vg_paths {
    vg_formula *formula;
    const vg_reach *reach;
    int guard;
    int *steps; /* [cell][move][step]: a literal that implies that the move can go that far, or 0 */
} vg_paths;

vg_paths vg_paths_new(vg_formula *formula, const vg_reach *reach);

/* `route` is from a search that found none. */
void vg_paths_cut(vg_paths *paths, const vg_route *route);

/* Cuts what the problem's partial level rules out even if each free cell were open and firm at once. */
void vg_paths_cut_partial(vg_paths *paths, vg_route *scratch);

/* Adds a forward route and returns its own guard. Only for platforms that are crossed from left to right. */
int vg_paths_forward(vg_paths *paths);
