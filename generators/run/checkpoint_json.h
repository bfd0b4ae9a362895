/* Sets, tiles and verdicts in a checkpoint. Tiles are written in hexadecimal, and actions as a digit each. */
#pragma once

#include "base/json.h"
#include "generators/judge/judge.h"

void vg_save_set(vg_buffer *out, const char *key, vg_set set);
void vg_save_tiles(vg_buffer *out, const char *key, const uint8_t *tiles, int count);
void vg_save_replay(vg_buffer *out, const char *key, const vg_replay *replay);
/* As the field "incident". */
void vg_save_play_error(vg_buffer *out, const vg_play_error *error);
/* All that a feasible level's verdict is asked for later. */
void vg_save_verdict(vg_buffer *out, const char *key, const vg_verdict *verdict);

/* A level can be played only if this is 1. */
int vg_count_avatars(const vg_game *game, const vg_grid *grid);

/* Each reader takes NULL too. For a value that makes no sense it gives a harmless one and notes the damage,
 * so the caller checks once, at the end. */
typedef struct vg_loader {
    const vg_game *game;
    bool is_damaged;
} vg_loader;

double vg_load_number(vg_loader *loader, const cJSON *value, double least, double most);
int vg_load_int(vg_loader *loader, const cJSON *object, const char *key, int least, int most);
int64_t vg_load_count(vg_loader *loader, const cJSON *value);
vg_set vg_load_mechanics(vg_loader *loader, const cJSON *list);
/* Both fill a grid that has its size and memory. Only the second checks that it has one avatar. */
void vg_load_any_tiles(vg_loader *loader, const cJSON *text, vg_grid *grid);
void vg_load_tiles(vg_loader *loader, const cJSON *text, vg_grid *grid);
void vg_load_verdict(vg_loader *loader, const cJSON *object, vg_verdict *verdict);
/* The replay starts as {0}. */
void vg_load_replay(vg_loader *loader, const cJSON *object, vg_replay *replay);
/* Gives a judge the error, whose level has the size of `shape`. False if memory ran out. */
bool vg_load_play_error(vg_loader *loader, const cJSON *saved, const vg_grid *shape, vg_judge *judge);

/* Reports what went wrong, if anything, in loading a message from another rank. */
bool vg_check_message(const vg_loader *loader, bool has_memory, vg_errors *errors);
