/* Writes a small working game into a folder of its own. The files are in cli/starter. */
#include "base/embedded.h"
#include "base/file.h"
#include "base/json.h"
#include "cli/commands/commands.h"
#include "cli/inputs.h"

#include <ctype.h>
#include <string.h>

VG_EMBEDDED(starter_txt);
VG_EMBEDDED(starter_lua);
VG_EMBEDDED(starter_lvl0_txt);

static const struct starter_file {
    const char *suffix, *text;
} files[] = {{".txt", vg_embedded_starter_txt},
             {".lua", vg_embedded_starter_lua},
             {"_lvl0.txt", vg_embedded_starter_lvl0_txt}};

static bool is_good_name(const char *name) {
    for (const unsigned char *c = (const unsigned char *)name; *c; c++)
        if (!isalnum(*c) && *c != '_' && *c != '-' && *c < 0x80)
            return false;
    return *name && *name != '-' && strlen(name) <= VG_MAX_NAME;
}

static bool write_files(cli_call *call, const char *folder, const char *const *paths, bool force) {
    for (int i = 0; i < VG_LENGTH(files); i++)
        if (!force && vg_file_exists(paths[i]))
            return vg_refuse(call->errors,
                             "%s already exists; choose another name, or replace it with --force", paths[i]);
    bool written = vg_make_folders(folder, call->errors);
    for (int i = 0; written && i < VG_LENGTH(files); i++) {
        VG_SCOPED(vg_buffer) text = {0};
        vg_buffer_text(&text, files[i].text);
        written = vg_file_write(paths[i], &text, call->errors);
    }
    return written;
}

static bool run(cli_call *call) {
    bool force = false;
    const cli_option options[] = {{"force", NULL, "Replace the files if they exist", .flag = &force}};
    if (!cli_parse(call, options, VG_LENGTH(options)))
        return false;
    int size = (int)strlen(call->operands[0]);
    while (size > 1 && call->operands[0][size - 1] == '/')
        size--;
    const char *folder = cli_text(call, "%.*s", size, call->operands[0]), *name = vg_path_name(folder);
    if (!is_good_name(name))
        return vg_refuse(call->errors, "'%s' cannot name a game; use letters, digits, '_' and '-'", name);
    const char *paths[VG_LENGTH(files)];
    for (int i = 0; i < VG_LENGTH(files); i++)
        paths[i] = cli_text(call, "%s/%s%s", folder, name, files[i].suffix);
    if (!write_files(call, folder, paths, force))
        return false;
    vg_buffer out = {0};
    if (call->json)
        VG_JSON_OBJECT(&out, NULL) {
            vg_json_string(&out, "game", paths[0]);
            vg_json_string(&out, "script", paths[1]);
            vg_json_string(&out, "level", paths[2]);
        }
    else
        vg_buffer_printf(&out,
                         "Wrote the rules in %s, a script in %s and a level in %s.\n"
                         "Play it while you edit:  vgdlab play %s 0\n"
                         "Then generate levels:    vgdlab illuminate %s --out %s-levels",
                         paths[0], paths[1], paths[2], folder, folder, folder);
    return cli_print(call, &out);
}

const cli_command cli_new_command = {
    "new",
    "NAME",
    1,
    1,
    "Start a game of your own.\nIt writes rules, a Lua script and a level into the folder NAME.",
    "new caves",
    run};
