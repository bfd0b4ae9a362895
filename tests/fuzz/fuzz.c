#include "tests/fuzz/fuzz.h"

#include "base/random.h"
#include "tests/support/composer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fuzz_require(bool holds, const char *what) {
    if (holds)
        return;
    fprintf(stderr, "broken: %s\n", what);
    abort();
}

void fuzz_check_verdict(bool accepted, vg_errors *errors) {
    bool any_error = false;
    for (int i = 0; i < vg_errors_count(errors); i++) {
        vg_place place = vg_errors_place(errors, i);
        fuzz_require(place.file && place.line > 0, vg_errors_text(errors, i));
        any_error |= vg_errors_severity(errors, i) != VG_WARNING;
    }
    fuzz_require(accepted != any_error, accepted ? "accepted with an error" : "refused with no error");
    vg_errors_free(errors);
}

/* Where the line around a position starts. */
static size_t line_start(const char *text, size_t at) {
    while (at > 0 && text[at - 1] != '\n')
        at--;
    return at;
}

static size_t insert_line(uint8_t *data, size_t size, size_t room, const vg_buffer *from, vg_random *random) {
    /* At about the same place in both, so that it mostly lands in its own section. */
    double where = vg_random_unit(random);
    const char *line = from->data + line_start(from->data, (size_t)(where * (double)from->size));
    size_t at = line_start((const char *)data, (size_t)(where * (double)size)),
           length = strcspn(line, "\n") + 1;
    if (size + length > room)
        return size;
    memmove(data + at + length, data + at, size - at);
    memcpy(data + at, line, length);
    return size + length;
}

size_t fuzz_mutate_game(uint8_t *data, size_t size, size_t room, unsigned seed, bool with_level) {
    vg_random random = vg_random_stream(seed, 1);
    int choice = vg_random_below(&random, 8);
    if (choice > 2)
        return LLVMFuzzerMutate(data, size, room);
    vg_buffer game = {0}, level = {0};
    compose_game(seed, &game, &level);
    if (with_level)
        vg_buffer_printf(&game, "%c%s", FUZZ_SEPARATOR, level.data);
    if (choice > 0)
        size = insert_line(data, size, room, &game, &random);
    else if (game.size <= room)
        memcpy(data, game.data, size = game.size);
    vg_buffer_free(&game);
    vg_buffer_free(&level);
    return size;
}

const vg_game *fuzz_fixed_game(void) {
    static vg_game *game;
    if (!game)
        game = vg_game_parse("game.txt",
                             "BasicGame obs=wall\n"
                             "  SpriteSet\n"
                             "    floor > Immovable\n"
                             "    key > Resource singleton=True\n"
                             "    sword > OrientedFlicker\n"
                             "    enemy >\n"
                             "      hound > PathChaser stype=avatar speed=0.4\n"
                             "      giant > Missile orientation=LEFT wMult=2.5\n"
                             "    avatar > ShootAvatar stype=sword\n"
                             "  InteractionSet\n"
                             "    avatar wall EOS > stepBack\n"
                             "    enemy sword > killSprite\n"
                             "    giant EOS > wrapAround\n"
                             "    key avatar > collectResource\n"
                             "  LevelMapping\n"
                             "    . > floor\n"
                             "    + > floor key\n"
                             "    1 > hound\n"
                             "    \xC3\xA9 > giant\n"
                             "    ? > nothing\n"
                             "  TerminationSet\n"
                             "    SpriteCounter stype=avatar\n",
                             NULL);
    fuzz_require(game, "the fixed game is refused");
    return game;
}
