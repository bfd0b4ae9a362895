/* Files in the safetensors format: the size of a JSON header in eight bytes, the header, and the tensors'
 * bytes. Ours hold tensors of f32, and one entry of metadata, "vgdlab", whose text is a JSON object. */
#pragma once

#include "base/json.h"

typedef struct vg_stored_tensor {
    const char *name;
    int rows, columns; /* no rows make it a vector */
    float *values;
} vg_stored_tensor;

bool vg_safetensors_write(const char *path, const vg_buffer *metadata, const vg_stored_tensor *tensors,
                          int count, vg_errors *errors);

typedef struct vg_safetensors {
    const char *path;
    vg_buffer bytes;
    cJSON *header, *metadata;
    const char *data; /* the bytes after the header */
    size_t data_size;
} vg_safetensors;

/* The metadata must have this "kind", and a "format" no later than this. Close `file` whether or not this
 * succeeds. */
bool vg_safetensors_open(vg_safetensors *file, const char *path, const char *kind, int format,
                         vg_errors *errors);
void vg_safetensors_close(vg_safetensors *file);

/* Fills in the values of a tensor, which must have this shape and be finite. */
bool vg_safetensors_read(const vg_safetensors *file, const vg_stored_tensor *tensor, vg_errors *errors);

/* Reports what is wrong with the file, and returns false. */
#define VG_REJECT_TENSORS(tensors, errors, ...) vg_refuse_file(errors, (tensors)->path, __VA_ARGS__)
