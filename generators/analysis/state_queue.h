/* A first-in, first-out queue of the states of one level. Neighbours in a breadth-first search are much
 * alike, so each state is kept as the words in which it differs from the one before it: about a tenth of its
 * size. */
#pragma once

#include "engine/engine.h"

typedef struct vg_words_buffer {
    uint64_t *words;
    size_t size, capacity;
} vg_words_buffer;

/* Starts as {0}. Pushes go to `back`, and pops come from `front`; they change places when `front` runs out.
 */
typedef struct vg_state_queue {
    vg_words_buffer front, back;
    size_t read; /* words of `front` */
    size_t most; /* words that either has held since the queue was cleared */
    /* Whole states: the last one pushed, the last one popped, and room for one more. */
    vg_words_buffer pushed, popped, spare;
} vg_state_queue;

void vg_state_queue_clear(vg_state_queue *queue);
void vg_state_queue_free(vg_state_queue *queue);

/* False if memory ran out. */
bool vg_state_queue_push(vg_state_queue *queue, const vg_state *state);

/* Takes the oldest state, of which there must be one. vg_state_queue_current() then gives it as a snapshot.
 */
void vg_state_queue_pop(vg_state_queue *queue);

static inline const void *vg_state_queue_current(const vg_state_queue *queue) {
    return queue->popped.words;
}

/* At most this much has been written to. Room that is left from earlier use does not count, or a search would
 * depend on those before it. */
static inline size_t vg_state_queue_bytes(const vg_state_queue *queue) {
    return 2 * queue->most * sizeof(uint64_t);
}
