/* An entry is its state's size in words, then for each block of 64 words a mask of those that differ, and
 * those words. Writer and reader each keep a whole state, and make the same changes to it. */
#include "generators/analysis/state_queue.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum {
    BLOCK = 64,
    RUN = 4, /* words that are passed over together if they are the same; a state is padded to whole runs */
    WORD = sizeof(uint64_t)
};

void vg_state_queue_clear(vg_state_queue *queue) {
    queue->front.size = queue->back.size = queue->read = queue->pushed.size = queue->popped.size = 0;
    queue->most = 0;
}

void vg_state_queue_free(vg_state_queue *queue) {
    vg_words_buffer *buffers[] = {&queue->front, &queue->back, &queue->pushed, &queue->popped, &queue->spare};
    for (int i = 0; i < VG_LENGTH(buffers); i++)
        free(buffers[i]->words);
    *queue = (vg_state_queue){0};
}

static bool pad(vg_words_buffer *buffer, size_t size) {
    if (size <= buffer->size)
        return true;
    if (!VG_RESERVE(buffer->words, buffer->capacity, size))
        return false;
    memset(buffer->words + buffer->size, 0, (size - buffer->size) * WORD);
    buffer->size = size;
    return true;
}

bool vg_state_queue_push(vg_state_queue *queue, const vg_state *state) {
    vg_words_buffer *back = &queue->back;
    size_t size = (vg_state_size(state) / WORD / RUN + 1) * RUN, most = back->size + size + size / BLOCK + 3;
    if (!pad(&queue->pushed, size) || !pad(&queue->popped, size) || !pad(&queue->spare, size) ||
        (most > back->capacity && !VG_RESERVE(back->words, back->capacity, most)))
        return false;
    vg_state_save(state, queue->spare.words);
    const uint64_t *restrict words = queue->spare.words;
    uint64_t *restrict before = queue->pushed.words, *restrict out = back->words + back->size;
    *out++ = size;
    for (size_t start = 0; start < size; start += BLOCK) {
        uint64_t *mask_at = out++, mask = 0;
        for (size_t run = start; run < start + BLOCK && run < size; run += RUN) {
            if (memcmp(words + run, before + run, (size_t)RUN * WORD) == 0)
                continue;
            for (size_t i = run; i < run + RUN; i++) {
                uint64_t differs = words[i] != before[i];
                *out = before[i] = words[i];
                out += differs;
                mask |= differs << (i - start);
            }
        }
        *mask_at = mask;
    }
    back->size = (size_t)(out - back->words);
    queue->most = vg_max(queue->most, back->size);
    return true;
}

void vg_state_queue_pop(vg_state_queue *queue) {
    if (queue->read == queue->front.size) {
        vg_words_buffer used = queue->front;
        queue->front = queue->back;
        queue->back = used;
        queue->back.size = queue->read = 0;
    }
    const uint64_t *entry = queue->front.words + queue->read;
    for (size_t start = 0, size = *entry++; start < size; start += BLOCK)
        for (uint64_t mask = *entry++; mask; mask &= mask - 1)
            queue->popped.words[start + (size_t)__builtin_ctzll(mask)] = *entry++;
    queue->read = (size_t)(entry - queue->front.words);
}
