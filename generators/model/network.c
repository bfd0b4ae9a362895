#include "generators/model/network.h"

#include "base/random.h"

#include <math.h>
#include <stdio.h>

const char *vg_shape_flaw(const vg_network_shape *shape) {
    if (shape->layers < 1 || shape->layers > VG_MAX_LAYERS || shape->heads < 1 || shape->heads > VG_MAX_HEADS)
        return "a model has 1 to 12 layers and 1 to 16 heads";
    if (shape->width < 1 || shape->width > VG_MAX_EMBEDDING_WIDTH || shape->hidden < 1 ||
        shape->hidden > VG_MAX_HIDDEN)
        return "a model's width is at most 1024, and that of its hidden layers at most 4096";
    if (shape->width % (VG_HEAD_STEP * shape->heads) != 0)
        return "the width must be a multiple of four times the number of heads";
    if (shape->vocabulary <= VG_FIRST_TILE_TOKEN || shape->vocabulary > VG_MAX_VOCABULARY)
        return "a model knows 1 to 254 kinds of tile";
    if (shape->length < 1 || shape->length > VG_MAX_SEQUENCE)
        return "a model's levels have 1 to 1024 cells that vary";
    return shape->conditions < 0 ? "the number of conditions is negative" : NULL;
}

static size_t place(vg_network *network, const char *owner, const char *name, vg_tensor_kind kind, int rows,
                    int columns) {
    vg_tensor *tensor = &network->tensors[network->tensor_count++];
    *tensor = (vg_tensor){.kind = kind, .rows = rows, .columns = columns, .at = network->size};
    snprintf(tensor->name, sizeof tensor->name, "%.23s.%.7s", owner, name);
    network->size += (size_t)rows * (size_t)columns;
    return tensor->at;
}

/* The names are those that PyTorch gives to the parts of a module. */
static vg_linear place_linear(vg_network *network, const char *layer, const char *name, int outputs,
                              int inputs) {
    char owner[32];
    snprintf(owner, sizeof owner, "%s%s%s", layer, *layer ? "." : "", name);
    size_t weight = place(network, owner, "weight", VG_WEIGHTS, outputs, inputs);
    return (vg_linear){outputs, inputs, weight, place(network, owner, "bias", VG_BIASES, 1, outputs)};
}

void vg_network_lay_out(vg_network *network, const vg_network_shape *shape) {
    int width = shape->width;
    *network = (vg_network){.shape = *shape};
    network->token = place(network, "token", "weight", VG_EMBEDDING, shape->vocabulary, width);
    network->position = place(network, "position", "weight", VG_EMBEDDING, shape->length, width);
    if (shape->conditions)
        network->condition = place(network, "condition", "weight", VG_EMBEDDING, width, shape->conditions);
    for (int i = 0; i < shape->layers; i++) {
        vg_layer *layer = &network->layers[i];
        char name[20];
        snprintf(name, sizeof name, "layers.%d", i);
        layer->qkv = place_linear(network, name, "qkv", 3 * width, width);
        if (shape->has_offsets)
            layer->offsets = place(network, name, "offsets", VG_OFFSETS, shape->heads, shape->length);
        layer->mix = place_linear(network, name, "mix", width, width);
        layer->up = place_linear(network, name, "up", shape->hidden, width);
        layer->down = place_linear(network, name, "down", width, shape->hidden);
    }
    network->head = place_linear(network, "", "head", shape->vocabulary, width);
}

void vg_network_randomize(vg_network *network, uint64_t seed) {
    for (int i = 0; i < network->tensor_count; i++) {
        const vg_tensor *tensor = &network->tensors[i];
        vg_random random = vg_random_stream(seed, (uint64_t)i);
        double reach = tensor->kind == VG_WEIGHTS     ? 1 / sqrt(tensor->columns)
                       : tensor->kind == VG_EMBEDDING ? 0.5
                                                      : 0;
        for (int k = 0; k < tensor->rows * tensor->columns; k++)
            network->weights[tensor->at + (size_t)k] = (float)(reach * (2 * vg_random_unit(&random) - 1));
    }
}

vg_product vg_linear_product(const vg_network *network, const vg_linear *linear, vg_matrix in, vg_matrix out,
                             int columns) {
    return (vg_product){linear->outputs,
                        columns,
                        linear->inputs,
                        network->weights + linear->weight,
                        linear->inputs,
                        1,
                        in,
                        out,
                        network->weights + linear->bias};
}

vg_product vg_condition_product(const vg_network *network, vg_matrix conditions, vg_matrix stream,
                                int columns) {
    int count = network->shape.conditions;
    return (vg_product){
        network->shape.width, columns, count,       network->weights + network->condition, count, 1,
        conditions,           stream,  .adds = true};
}

vg_product vg_linear_back(const vg_network *network, const vg_kernels *kernels, const vg_linear *linear,
                          vg_matrix in, vg_matrix out_gradient, vg_matrix in_gradient, int columns,
                          float *gradient) {
    kernels->sum_rows(out_gradient, gradient + linear->bias, linear->outputs, columns);
    kernels->dot(&(vg_dots){linear->outputs,
                            linear->inputs,
                            columns,
                            out_gradient,
                            in,
                            {gradient + linear->weight, linear->inputs}});
    return (vg_product){linear->inputs, columns,      linear->outputs, network->weights + linear->weight, 1,
                        linear->inputs, out_gradient, in_gradient};
}

vg_matrix vg_matrix_new(vg_arena *arena, int rows, int columns) {
    const size_t line = VG_BLOCK * sizeof(float);
    ptrdiff_t stride = vg_whole_blocks(columns) | VG_BLOCK;
    char *memory = vg_arena_alloc(arena, (size_t)rows * (size_t)stride * sizeof(float) + line);
    return (vg_matrix){memory ? (float *)(memory + -(uintptr_t)memory % line) : NULL, stride};
}
