/* A set of small numbers, such as sprite types or mechanics, that is passed by value. */
#pragma once

#include "base/assert.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    VG_SET_WORDS = 4,
    VG_SET_SIZE = 64 * VG_SET_WORDS
};

typedef struct vg_set {
    uint64_t words[VG_SET_WORDS];
} vg_set;

static inline bool vg_set_has(const vg_set *set, int member) {
    VG_ASSERT(member >= 0 && member < VG_SET_SIZE);
    return set->words[member >> 6] >> (member & 63) & 1;
}

static inline void vg_set_add(vg_set *set, int member) {
    VG_ASSERT(member >= 0 && member < VG_SET_SIZE);
    set->words[member >> 6] |= UINT64_C(1) << (member & 63);
}

static inline vg_set vg_set_of(int member) {
    vg_set set = {0};
    vg_set_add(&set, member);
    return set;
}

static inline void vg_set_remove(vg_set *set, int member) {
    VG_ASSERT(member >= 0 && member < VG_SET_SIZE);
    set->words[member >> 6] &= ~(UINT64_C(1) << (member & 63));
}

static inline vg_set vg_set_union(vg_set a, vg_set b) {
    for (int i = 0; i < VG_SET_WORDS; i++)
        a.words[i] |= b.words[i];
    return a;
}

static inline vg_set vg_set_common(vg_set a, vg_set b) {
    for (int i = 0; i < VG_SET_WORDS; i++)
        a.words[i] &= b.words[i];
    return a;
}

static inline vg_set vg_set_without(vg_set a, vg_set b) {
    for (int i = 0; i < VG_SET_WORDS; i++)
        a.words[i] &= ~b.words[i];
    return a;
}

static inline int vg_set_count(vg_set set) {
    int count = 0;
    for (int i = 0; i < VG_SET_WORDS; i++)
        count += __builtin_popcountll(set.words[i]);
    return count;
}

static inline bool vg_set_is_empty(vg_set set) {
    uint64_t any = 0;
    for (int i = 0; i < VG_SET_WORDS; i++)
        any |= set.words[i];
    return !any;
}

static inline bool vg_sets_meet(vg_set a, vg_set b) {
    return !vg_set_is_empty(vg_set_common(a, b));
}

static inline bool vg_set_equal(vg_set a, vg_set b) {
    return vg_set_is_empty(vg_set_without(a, b)) && vg_set_is_empty(vg_set_without(b, a));
}

/* The least member that is at least `from`, or -1. */
static inline int vg_set_next(const vg_set *set, int from) {
    for (; from < VG_SET_SIZE; from = (from | 63) + 1) {
        uint64_t rest = set->words[from >> 6] >> (from & 63);
        if (rest)
            return from + __builtin_ctzll(rest);
    }
    return -1;
}

// NOLINTBEGIN(bugprone-macro-parentheses): `member` is a declared name
#define VG_EACH_MEMBER(member, set)                                                                          \
    for (int member = vg_set_next((set), 0); member >= 0; member = vg_set_next((set), member + 1))
// NOLINTEND(bugprone-macro-parentheses)
