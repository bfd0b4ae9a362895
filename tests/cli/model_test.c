/* sketch, train and sample, as a user runs them. */
#include "base/file.h"
#include "tests/generators/runs.h"

#include <signal.h>
#include <sys/wait.h>

#define TINY "--layers 1 --heads 2 --width 16 --hidden 16 "
#define SKETCH_ZELDA "sketch --game zelda --size 6x5 --search-budget 3000 "

static vg_buffer bytes_of(const char *name) {
    vg_buffer bytes = {0};
    cr_assert(vg_file_read(scratch_path(name), 1 << 24, &bytes, NULL));
    keep(bytes.data, free);
    return bytes;
}

static void assert_same_bytes(const char *name, const char *other) {
    vg_buffer a = bytes_of(name), b = bytes_of(other);
    cr_assert(a.size == b.size && memcmp(a.data, b.data, a.size) == 0, "%s and %s differ", name, other);
}

static double real_at(const cJSON *object, const char *key) {
    return cJSON_GetNumberValue(cJSON_GetObjectItem(object, key));
}

static void train_on_maps(void) {
    succeeds("sketch --count 400 --rounds 1 --out maps");
    succeeds("train maps " TINY "--epochs 4 --batch 16 --out m");
}

Test(models, sampling_delivers_feasible_maps_unless_told_otherwise) {
    train_on_maps();
    succeeds("sample m --count 30 --rounds 1 --top-p 1 --out kept");
    succeeds("sample m --count 200 --rounds 1 --top-p 1 --unfiltered --out all");
    cr_assert_eq(strlen(file_in("kept", "maps.txt")), 30 * 65);
    cr_assert_eq(strspn(file_in("all", "maps.txt"), "0123\n"), 200 * 65);
    assert_contains(file_in("all", "summary.json"), "\"feasible\":false");
    cr_assert_null(strstr(file_in("kept", "summary.json"), "\"feasible\":false"));
    cr_assert_gt(real_at(summary_of("all"), "unseen"), 0.9);
    fails(2, "sample m --show getkey --out x", "map sketches");
}

Test(models, a_stopped_training_resumes_to_the_same_model_on_other_threads) {
    const char *words = "train maps " TINY "--epochs 10 --patience 10 --batch 8";
    succeeds("sketch --count 1000 --rounds 1 --out maps");
    succeeds(text_of("%s --threads 1 --out whole", words));
    int status = stop_vgdlab(start_vgdlab(text_of("%s --out part", words)), SIGINT);
    if (WEXITSTATUS(status) != 0) {
        fails(2, text_of("%s --out part", words), "--resume");
        fails(2, text_of("%s --rate 0.1 --out part --resume", words), "\"rate\" was");
        succeeds(text_of("%s --threads 3 --out part --resume", words));
    }
    assert_same_bytes("whole", "part");
    cr_assert(!vg_file_exists(scratch_path("part.checkpoint")));
    fails(2, text_of("%s --out part", words), "--force");
}

Test(models, a_cut_or_foreign_file_is_named_for_what_it_is) {
    static const char foreign[] = "\x08\0\0\0\0\0\0\0{}      ";
    train_on_maps();
    vg_buffer model = bytes_of("m");
    scratch_bytes("cut", model.data, model.size - 1);
    scratch_bytes("headless", model.data, 100);
    scratch_bytes("foreign", foreign, sizeof foreign - 1);
    fails(2, "sample cut --out x", "cut: error: the file is cut short");
    fails(2, "sample headless --out x", "within its header");
    fails(2, "sample foreign --out x", "another program's");
    fails(2, "sample maps/maps.txt --out x", "not a safetensors file");
    strstr(model.data + 8, "\\\"format\\\":1")[11] = '9';
    scratch_bytes("newer", model.data, model.size);
    fails(2, "sample newer --out x", "use a newer one");
    cr_assert(!vg_file_exists(scratch_path("x")));
}

Test(models, bad_data_is_refused_with_its_line) {
    scratch_file("maps.txt", text_of("%064d\n%063d7\n", 0, 0));
    fails(2, "train maps.txt --out m", "maps.txt:2");
    scratch_file("few.txt", text_of("\xEF\xBB\xBF%064d\r\n\r\n", 0));
    fails(2, "train few.txt --out m", "at least 20 levels, and there are 1;");
    fails(2, "sketch --show getkey --out x", "--show goes with --game");
}

Test(threads_models, a_resumed_data_set_is_the_whole_one) {
    succeeds(SKETCH_ZELDA "--count 200 --threads 1 --out whole");
    succeeds(SKETCH_ZELDA "--count 60 --threads 2 --out part");
    succeeds(SKETCH_ZELDA "--count 200 --threads 3 --out part --resume");
    assert_same_bytes("whole/dataset.tsv", "part/dataset.tsv");
    assert_same_run("whole", "part");
    assert_replays_as_stated("whole");
}

Test(models, illuminate_keeps_its_history_across_a_resume) {
    const char *words = "illuminate zelda --history --batch 40 --search-budget 2000";
    succeeds(text_of("%s --iterations 3 --out whole", words));
    succeeds(text_of("%s --iterations 1 --out part", words));
    succeeds(text_of("%s --iterations 3 --out part --resume", words));
    assert_same_bytes("whole/dataset.tsv", "part/dataset.tsv");
    succeeds("train whole " TINY "--epochs 1 --out m");
}

Test(models, a_games_samples_are_confirmed_and_follow_the_request) {
    succeeds(SKETCH_ZELDA "--count 1000 --out data");
    succeeds("train data " TINY "--epochs 10 --out m");
    succeeds("sample m --show sword-kill --count 8 --out with");
    succeeds("sample m --avoid sword-kill --count 8 --out without");
    cr_assert_eq(count_with("with", "sword-kill"), 8);
    cr_assert_eq(count_with("without", "getkey"), 8);
    cr_assert_eq(count_with("without", "sword-kill"), 0);
    assert_replays_as_stated("with");
    succeeds("sample m --unfiltered --count 40 --out raw");
    cr_assert_eq(cJSON_GetArraySize(levels_of("raw")), 40);
    assert_contains(file_in("raw", "summary.json"), "\"feasible\":false");
    succeeds("bench raw --agents idle --seeds 1 --out scores");
}
