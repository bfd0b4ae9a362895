#include "render/art/words.h"

#include "base/numbers.h"
#include "base/text.h"
#include <ctype.h>
#include <string.h>

enum {
    NO_FIT,
    STARTS_PART,
    ENDS_PART,
    IS_PART,
    IS_WHOLE
};

static void append(char text[VG_MAX_NAME_PART], int letter) {
    size_t size = strlen(text);
    if (size + 1 < VG_MAX_NAME_PART)
        text[size] = (char)tolower(letter);
}

vg_name_words vg_name_split(const char *name) {
    vg_name_words split = {0};
    if (!name)
        return split;
    const char *slash = strrchr(name, '/');
    for (const char *at = slash ? slash + 1 : name; *at && *at != '.';) {
        if (!isalpha((unsigned char)*at)) {
            at++;
            continue;
        }
        split.part_count += split.part_count < VG_MAX_NAME_PARTS;
        for (const char *end = at + vg_name_word_size(at); at < end && isalpha((unsigned char)*at); at++) {
            append(split.parts[split.part_count - 1], (unsigned char)*at);
            append(split.whole, (unsigned char)*at);
        }
    }
    return split;
}

/* Short words hide in too many others: "scared" is not red, and a "carrier" is not a car. */
static int fit_in_part(const char *part, const char *word, size_t size) {
    size_t part_size = strlen(part);
    if (part_size < size)
        return NO_FIT;
    bool starts = memcmp(part, word, size) == 0;
    if (starts && (part_size == size || strcmp(part + size, "s") == 0))
        return IS_PART;
    bool is_distinctive = size > 3 || (size == 3 && strpbrk(part + part_size - size, "kx"));
    if (is_distinctive && part_size >= size + 2 && memcmp(part + part_size - size, word, size) == 0)
        return ENDS_PART;
    return starts && size > 3 ? STARTS_PART : NO_FIT;
}

static int rank(int fit, int part, size_t size) {
    return fit == NO_FIT ? 0 : (fit * VG_MAX_NAME_PARTS + part) * VG_MAX_NAME_PART + (int)size;
}

static int fit_of_word(const vg_name_words *name, const char *word, size_t size) {
    if (fit_in_part(name->whole, word, size) == IS_PART)
        return rank(IS_WHOLE, 0, size);
    int best = 0;
    for (int part = 0; part < name->part_count; part++)
        best = vg_max(best, rank(fit_in_part(name->parts[part], word, size), part, size));
    return best;
}

int vg_name_fit(const vg_name_words *name, const char *words, bool vague) {
    int best = 0;
    for (size_t size; (size = strcspn(words += strspn(words, " "), " ")) > 0; words += size) {
        bool is_vague = *words == '?';
        if (vague || !is_vague)
            best = vg_max(best, fit_of_word(name, words + is_vague, size - is_vague));
    }
    return best;
}
