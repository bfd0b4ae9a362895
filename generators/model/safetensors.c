#include "generators/model/safetensors.h"

#include "base/file.h"
#include "generators/run/checkpoint_json.h"

#include <math.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "the format is little-endian, and bytes are copied as they are");

enum {
    PREFIX = sizeof(uint64_t),
    MAX_HEADER = 100000000 /* the format's own limit */
};

static const size_t MAX_FILE_SIZE = UINT32_MAX;

static size_t count_of(const vg_stored_tensor *tensor) {
    return (size_t)(tensor->rows ? tensor->rows : 1) * (size_t)tensor->columns;
}

static void write_header(vg_buffer *out, const char *metadata, const vg_stored_tensor *tensors, int count) {
    vg_json_begin(out, NULL, '{');
    VG_JSON_OBJECT(out, "__metadata__")
        vg_json_string(out, "vgdlab", metadata);
    size_t at = 0;
    VG_EACH(const vg_stored_tensor, tensor, tensors, count) {
        vg_json_begin(out, tensor->name, '{');
        vg_json_string(out, "dtype", "F32");
        vg_json_begin(out, "shape", '[');
        if (tensor->rows)
            vg_json_integer(out, NULL, tensor->rows);
        vg_json_integer(out, NULL, tensor->columns);
        size_t end = at + count_of(tensor) * sizeof(float);
        vg_buffer_printf(out, "],\"data_offsets\":[%zu,%zu]}", at, end);
        at = end;
    }
    vg_buffer_printf(out, "}%*s", (int)(-(out->size + 1) % PREFIX), "");
}

bool vg_safetensors_write(const char *path, const vg_buffer *metadata, const vg_stored_tensor *tensors,
                          int count, vg_errors *errors) {
    VG_SCOPED(vg_buffer) header = {0}, out = {0};
    write_header(&header, metadata->data, tensors, count);
    vg_buffer_add(&out, &(uint64_t){header.size}, PREFIX);
    vg_buffer_add(&out, header.data, header.size);
    VG_EACH(const vg_stored_tensor, tensor, tensors, count)
        vg_buffer_add(&out, tensor->values, count_of(tensor) * sizeof(float));
    out.failed |= header.failed || metadata->failed;
    return vg_file_write(path, &out, errors);
}

static bool read_header(vg_safetensors *file, const char *kind, vg_errors *errors) {
    const vg_buffer *bytes = &file->bytes;
    uint64_t size = UINT64_MAX;
    if (bytes->size > PREFIX && bytes->data[PREFIX] == '{')
        memcpy(&size, bytes->data, PREFIX);
    if (size > MAX_HEADER)
        return VG_REJECT_TENSORS(file, errors,
                                 "this is not a safetensors file; give a %s that 'vgdlab train' wrote", kind);
    if (size > bytes->size - PREFIX)
        return VG_REJECT_TENSORS(
            file, errors, "the file is cut short: it ends after %zu bytes, within its header; copy it again",
            bytes->size);
    file->header = cJSON_ParseWithLength(bytes->data + PREFIX, size);
    file->data = bytes->data + PREFIX + size;
    file->data_size = bytes->size - PREFIX - size;
    if (!file->header)
        return VG_REJECT_TENSORS(file, errors, "the file is damaged: its header is not valid JSON");
    double needed = 0;
    VG_EACH_JSON(entry, file->header)
        needed =
            fmax(needed, cJSON_GetNumberValue(cJSON_GetArrayItem(vg_field_of(entry, "data_offsets"), 1)));
    return needed <= (double)file->data_size ||
           VG_REJECT_TENSORS(file, errors, "the file is cut short: it has %zu bytes of %.0f; copy it again",
                             bytes->size, needed + (double)(PREFIX + size));
}

bool vg_safetensors_open(vg_safetensors *file, const char *path, const char *kind, int format,
                         vg_errors *errors) {
    *file = (vg_safetensors){.path = path};
    if (!vg_file_read(path, MAX_FILE_SIZE, &file->bytes, errors) || !read_header(file, kind, errors))
        return false;
    const char *text = cJSON_GetStringValue(vg_field_of(vg_field_of(file->header, "__metadata__"), "vgdlab"));
    if (!text)
        return VG_REJECT_TENSORS(file, errors,
                                 "this safetensors file is another program's: it has no \"vgdlab\" "
                                 "metadata; give a %s that 'vgdlab train' wrote",
                                 kind);
    file->metadata = cJSON_Parse(text);
    const char *found = vg_text_of(file->metadata, "kind");
    const cJSON *version = vg_field_of(file->metadata, "format");
    if (!found || !cJSON_IsNumber(version))
        return VG_REJECT_TENSORS(file, errors,
                                 "the file is damaged: its metadata lacks a \"kind\" or a \"format\"");
    if (strcmp(found, kind) != 0)
        return VG_REJECT_TENSORS(file, errors, "this is a %.40s, not a %s", found, kind);
    return version->valuedouble <= format ||
           VG_REJECT_TENSORS(file, errors,
                             "the %s has format %g, and this vgdlab reads up to %d; use a newer one", kind,
                             version->valuedouble, format);
}

void vg_safetensors_close(vg_safetensors *file) {
    vg_buffer_free(&file->bytes);
    cJSON_Delete(file->header);
    cJSON_Delete(file->metadata);
    *file = (vg_safetensors){0};
}

static double item_of(const cJSON *entry, const char *key, int index) {
    return cJSON_GetNumberValue(cJSON_GetArrayItem(vg_field_of(entry, key), index));
}

bool vg_safetensors_read(const vg_safetensors *file, const vg_stored_tensor *tensor, vg_errors *errors) {
    const cJSON *entry = vg_field_of(file->header, tensor->name);
    if (!entry)
        return VG_REJECT_TENSORS(file, errors, "the tensor \"%s\" is missing", tensor->name);
    const char *type = vg_text_of(entry, "dtype");
    if (!type || strcmp(type, "F32") != 0)
        return VG_REJECT_TENSORS(file, errors, "the tensor \"%s\" is not of type F32; save it as float32",
                                 tensor->name);
    int rank = tensor->rows ? 2 : 1;
    if (cJSON_GetArraySize(vg_field_of(entry, "shape")) != rank ||
        item_of(entry, "shape", rank - 1) != tensor->columns ||
        (tensor->rows && item_of(entry, "shape", 0) != tensor->rows))
        return VG_REJECT_TENSORS(file, errors,
                                 "the tensor \"%s\" does not have the shape that the metadata implies",
                                 tensor->name);
    size_t size = count_of(tensor) * sizeof(float);
    double start = item_of(entry, "data_offsets", 0), end = item_of(entry, "data_offsets", 1);
    if (!(start >= 0 && end - start == (double)size && end <= (double)file->data_size))
        return VG_REJECT_TENSORS(
            file, errors, "the file is damaged: the offsets of \"%s\" do not fit its shape", tensor->name);
    memcpy(tensor->values, file->data + (size_t)start, size);
    for (size_t i = 0; i < count_of(tensor); i++)
        if (!isfinite(tensor->values[i]))
            return VG_REJECT_TENSORS(
                file, errors, "the file is damaged: \"%s\" has a value that is not finite", tensor->name);
    return true;
}
