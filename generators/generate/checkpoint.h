/* A search between two steps as JSON, whole: what is loaded goes on exactly as what was saved would have. */
#pragma once

#include "generators/generate/search.h"
#include "generators/run/checkpoint_json.h"

void vg_save_rated_levels(vg_buffer *out, const char *key, const vg_rated_levels *levels);
/* Adds its fields to an object that is open. */
void vg_save_level_search(vg_buffer *out, const vg_level_search *search);

/* Each adds to what is empty, and is false if memory ran out. */
bool vg_load_rated_levels(vg_loader *loader, const cJSON *list, const vg_level_request *request,
                          vg_rated_levels *levels);
bool vg_load_level_search(vg_loader *loader, const cJSON *state, vg_level_search *search);
