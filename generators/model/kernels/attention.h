/* Causal attention. A block of queries meets only the keys up to its own end, which spares nearly half of the
 * work; within that block the offsets' -infinity masks the later keys. */
#pragma once

#include "generators/model/kernels/columns.h"
#include "generators/model/kernels/products.h"

/* scores[key][query] = Σ keys[feature][key] · queries[feature][query], for one block of queries */
static void match(vg_matrix keys, vg_matrix queries, vg_matrix scores, int size, int key_count) {
    multiply_inline((vg_product){key_count, VG_BLOCK, size, keys.at, 1, keys.stride, queries, scores});
}

/* out[feature][query] = Σ values[feature][key] · shares[key][query], likewise */
static void blend(vg_matrix values, vg_matrix shares, vg_matrix out, int size, int key_count) {
    multiply_inline((vg_product){size, VG_BLOCK, key_count, values.at, values.stride, 1, shares, out});
}

static void attend(const vg_head *head) {
    const vg_head h = *head;
    float scale = 1 / sqrtf((float)h.size);
    for (int first = 0; first < h.length; first += VG_BLOCK) {
        int keys = first + VG_BLOCK;
        vg_matrix shares = vg_matrix_from(h.shares, 0, first);
        match(h.key, vg_matrix_from(h.query, 0, first), shares, h.size, keys);
        vec most[PARTS];
        EACH_PART(p)
            most[p] = splat(-INFINITY);
        for (int key = 0; key < keys; key++) {
            EACH_PART(p) {
                vec score = PART(shares, key, p) * scale + load(h.offsets + first + p * LANES - key);
                PART(shares, key, p) = score;
                most[p] = larger(score, most[p]);
            }
        }
        softmax_below(shares, keys, most);
        blend(h.value, shares, vg_matrix_from(h.out, 0, first), h.size, keys);
    }
}

static void attend_back(const vg_head *head, const vg_head *gradients, float *offset_gradients) {
    const vg_head h = *head, d = *gradients;
    float scale = 1 / sqrtf((float)h.size);
    for (int first = 0; first < h.length; first += VG_BLOCK) {
        int keys = first + VG_BLOCK;
        vg_matrix shares = vg_matrix_from(h.shares, 0, first), scores = vg_matrix_from(d.shares, 0, first);
        match(h.value, vg_matrix_from(d.out, 0, first), scores, h.size, keys);
        vec mean[PARTS] = {0};
        for (int key = 0; key < keys; key++)
            EACH_PART(p)
                mean[p] += PART(shares, key, p) * PART(scores, key, p);
        for (int key = 0; key < keys; key++)
            EACH_PART(p)
                PART(scores, key, p) = scale * PART(shares, key, p) * (PART(scores, key, p) - mean[p]);
        blend(h.key, scores, vg_matrix_from(d.query, 0, first), h.size, keys);
    }
    for (int first = 0; first < h.length; first += VG_BLOCK) {
        int queries = h.length - first;
        dot(&(vg_dots){h.size, VG_BLOCK, queries, vg_matrix_from(d.out, 0, first),
                       vg_matrix_from(h.shares, first, first), vg_matrix_from(d.value, 0, first)});
        dot(&(vg_dots){h.size, VG_BLOCK, queries, vg_matrix_from(h.query, 0, first),
                       vg_matrix_from(d.shares, first, first), vg_matrix_from(d.key, 0, first)});
    }
    /* An offset's gradient is the sum along a diagonal, which runs out into the zeros after the rows. */
    for (int back = 0; offset_gradients && back < h.length; back += VG_BLOCK) {
        vec sum[PARTS] = {0};
        for (int key = 0; key + back < h.length; key++)
            EACH_PART(p)
                sum[p] += AT(d.shares, key, key + back + p * LANES);
        EACH_PART(p)
            *(vec *)(offset_gradients + back + p * LANES) += sum[p] / scale;
    }
}

/* It is bound by reading the cache, so that goes by in order, in VG_HEAD_STEP streams. */
static void attend_last(const vg_head *head) {
    const vg_head h = *head;
    float scale = 1 / sqrtf((float)h.size);
    for (int key = 0; key < h.length; key++)
        EACH_PART(p)
            PART(h.shares, key, p) = splat(h.offsets[h.length - 1 - key]);
    for (int first = 0; first < h.size; first += VG_HEAD_STEP) {
        vec query[VG_HEAD_STEP][PARTS];
        UNROLLED(int f = 0; f < VG_HEAD_STEP; f++) {
            EACH_PART(p)
                query[f][p] = scale * PART(h.query, first + f, p);
        }
        for (int key = 0; key < h.length; key++) {
            EACH_PART(p) {
                vec score = PART(h.shares, key, p);
                UNROLLED(int f = 0; f < VG_HEAD_STEP; f++)
                    score += query[f][p] * AT(h.key, first + f, key * VG_BLOCK + p * LANES);
                PART(h.shares, key, p) = score;
            }
        }
    }
    softmax(h.shares, h.length, VG_BLOCK);
    for (int first = 0; first < h.size; first += VG_HEAD_STEP) {
        vec sums[VG_HEAD_STEP][PARTS] = {0};
        for (int key = 0; key < h.length; key++) {
            UNROLLED(int f = 0; f < VG_HEAD_STEP; f++) {
                EACH_PART(p)
                    sums[f][p] += PART(h.shares, key, p) * AT(h.value, first + f, key * VG_BLOCK + p * LANES);
            }
        }
        UNROLLED(int f = 0; f < VG_HEAD_STEP; f++) {
            EACH_PART(p)
                PART(h.out, first + f, p) = sums[f][p];
        }
    }
}
