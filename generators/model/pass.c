#include "generators/model/pass.h"

#include <math.h>
#include <string.h>

static struct vg_normed new_normed(vg_arena *arena, int width, int columns) {
    return (struct vg_normed){vg_matrix_new(arena, width, columns), vg_matrix_new(arena, 1, columns).at};
}

vg_pass vg_pass_new(vg_arena *arena, const vg_network *network, const vg_kernels *kernels,
                    const vg_embedding *embedding, int most_sequences) {
    const vg_network_shape *shape = &network->shape;
    int span = vg_whole_blocks(shape->length), columns = most_sequences * span, width = shape->width;
    vg_pass pass = {
        .network = network,
        .kernels = kernels,
        .embedding = embedding,
        .stream = vg_matrix_new(arena, width, columns),
        .conditions = vg_matrix_new(arena, shape->conditions, columns),
        .logits = vg_matrix_new(arena, shape->vocabulary, columns),
        .last = new_normed(arena, width, columns),
        .narrow_gradient = vg_matrix_new(arena, width, columns),
        .hidden_gradient = vg_matrix_new(arena, shape->hidden, columns),
        .share_gradient = vg_matrix_new(arena, span, span + VG_BLOCK),
        .offset_gradient = vg_matrix_new(arena, 1, span),
    };
    for (int i = 0; i < shape->layers; i++) {
        pass.layers[i] = (struct vg_activations){
            .before_attention = new_normed(arena, i ? width : 0, columns),
            .before_hidden = new_normed(arena, width, columns),
            .qkv = vg_matrix_new(arena, 3 * width, columns),
            .attended = vg_matrix_new(arena, width, columns),
            .hidden = vg_matrix_new(arena, shape->hidden, columns),
            .shares = vg_matrix_new(arena, most_sequences * shape->heads * span, span + VG_BLOCK),
        };
    }
    return pass;
}

/* One head's part of the matrices, for one sequence. */
static vg_head head_of(const vg_network_shape *shape, vg_matrix qkv, vg_matrix out, int sequence, int head) {
    int size = shape->width / shape->heads, span = vg_whole_blocks(shape->length);
    int row = head * size, column = sequence * span;
    return (vg_head){size,
                     span,
                     vg_matrix_from(qkv, row, column),
                     vg_matrix_from(qkv, shape->width + row, column),
                     vg_matrix_from(qkv, 2 * shape->width + row, column),
                     vg_matrix_from(out, row, column)};
}

static vg_head forward_head(const vg_pass *pass, int layer, int sequence, int head) {
    const vg_network_shape *shape = &pass->network->shape;
    const struct vg_activations *kept = &pass->layers[layer];
    vg_head part = head_of(shape, kept->qkv, kept->attended, sequence, head);
    part.shares = vg_matrix_from(kept->shares, (sequence * shape->heads + head) * part.length, 0);
    part.offsets = vg_embedding_offsets(pass->embedding, shape, layer, head);
    return part;
}

/* ---- Forward ---- */

static void look_up(vg_matrix table, const int *pairs, vg_matrix out, int rows, int columns) {
    for (int row = 0; row < rows; row++) {
        const float *from = vg_matrix_from(table, row, 0).at;
        float *to = vg_matrix_from(out, row, 0).at;
        for (int column = 0; column < columns; column += 4) {
            const int *at = pairs + column;
            memcpy(to + column, (float[]){from[at[0]], from[at[1]], from[at[2]], from[at[3]]},
                   4 * sizeof *to);
        }
    }
}

static void add_conditions(vg_pass *pass, const vg_shard *shard) {
    int count = pass->network->shape.conditions, span = pass->columns / shard->count;
    for (int row = 0; row < count; row++) {
        float *to = vg_matrix_from(pass->conditions, row, 0).at;
        for (int sequence = 0; sequence < shard->count; sequence++)
            for (int i = 0; i < span; i++)
                *to++ = shard->conditions[sequence * count + row];
    }
    vg_product product = vg_condition_product(pass->network, pass->conditions, pass->stream, pass->columns);
    pass->kernels->multiply(&product);
}

/* out = linear(norm(stream)) */
static void read_stream(vg_pass *pass, const vg_linear *linear, struct vg_normed normed, vg_matrix out,
                        bool rectifies) {
    pass->kernels->normalize(pass->stream, normed.values, normed.scales, linear->inputs, pass->columns);
    vg_product product = vg_linear_product(pass->network, linear, normed.values, out, pass->columns);
    product.rectifies = rectifies;
    pass->kernels->multiply(&product);
}

/* stream += linear(in) */
static void write_stream(vg_pass *pass, const vg_linear *linear, vg_matrix in) {
    vg_product product = vg_linear_product(pass->network, linear, in, pass->stream, pass->columns);
    product.adds = true;
    pass->kernels->multiply(&product);
}

void vg_pass_forward(vg_pass *pass, const vg_shard *shard) {
    const vg_network_shape *shape = &pass->network->shape;
    pass->columns = shard->count * vg_whole_blocks(shape->length);
    look_up(pass->embedding->table, shard->pairs, pass->stream, shape->width, pass->columns);
    look_up(vg_matrix_from(pass->embedding->table, shape->width, 0), shard->pairs, pass->layers[0].qkv,
            3 * shape->width, pass->columns);
    for (int i = 0; i < shape->layers; i++) {
        const vg_layer *layer = &pass->network->layers[i];
        const struct vg_activations *kept = &pass->layers[i];
        if (i > 0)
            read_stream(pass, &layer->qkv, kept->before_attention, kept->qkv, false);
        for (int head = 0; head < shape->heads; head++) {
            for (int sequence = 0; sequence < shard->count; sequence++) {
                vg_head part = forward_head(pass, i, sequence, head);
                pass->kernels->attend(&part);
            }
        }
        write_stream(pass, &layer->mix, kept->attended);
        if (i == 0 && shape->conditions)
            add_conditions(pass, shard);
        read_stream(pass, &layer->up, kept->before_hidden, kept->hidden, true);
        write_stream(pass, &layer->down, kept->hidden);
    }
    read_stream(pass, &pass->network->head, pass->last, pass->logits, false);
}

/* Adds the penalty's gradient to one column of chances, and gives the penalty. */
static double penalize(vg_matrix chances, int vocabulary, int pitfall, float caution) {
    float chance = *vg_matrix_from(chances, pitfall, 0).at, rest = 1 - chance + 1e-6f;
    for (int token = 0; token < vocabulary; token++)
        *vg_matrix_from(chances, token, 0).at *= token == pitfall ? 1 + caution : 1 - caution * chance / rest;
    return -caution * logf(rest);
}

double vg_pass_loss(vg_pass *pass, const vg_shard *shard, float caution, float weight) {
    const vg_network_shape *shape = &pass->network->shape;
    int span = vg_whole_blocks(shape->length);
    pass->kernels->softmax(pass->logits, shape->vocabulary, pass->columns);
    double loss = 0;
    for (int sequence = 0; sequence < shard->count; sequence++) {
        vg_matrix chances = vg_matrix_from(pass->logits, 0, sequence * span);
        for (int t = 0; t < shape->length; t++) {
            float *right = vg_matrix_from(chances, shard->tokens[sequence * shape->length + t], t).at;
            loss -= logf(*right + 1e-13f); /* the softmax rounds anything less to 0 */
            int pitfall = shard->pitfalls[sequence * shape->length + t];
            if (pitfall != VG_PADDING_TOKEN)
                loss += penalize(vg_matrix_from(chances, 0, t), shape->vocabulary, pitfall, caution);
            *right -= 1;
        }
        for (int token = 0; token < shape->vocabulary; token++)
            for (int t = 0; t < span; t++)
                *vg_matrix_from(chances, token, t).at *= t < shape->length ? weight : 0;
    }
    return loss;
}

/* ---- Backward: each function undoes its namesake. The stream's gradient is the top of `embedding_gradient`.
 * ----
 */

static void read_stream_back(vg_pass *pass, const vg_shard *shard, const vg_linear *linear,
                             struct vg_normed normed, vg_matrix out_gradient) {
    vg_product product = vg_linear_back(pass->network, pass->kernels, linear, normed.values, out_gradient,
                                        pass->narrow_gradient, pass->columns, shard->gradient);
    pass->kernels->multiply(&product);
    pass->kernels->normalize_back(normed.values, normed.scales, pass->narrow_gradient,
                                  shard->embedding_gradient, linear->inputs, pass->columns);
}

static void write_stream_back(vg_pass *pass, const vg_shard *shard, const vg_linear *linear, vg_matrix in,
                              vg_matrix in_gradient, bool was_rectified) {
    vg_product product = vg_linear_back(pass->network, pass->kernels, linear, in, shard->embedding_gradient,
                                        in_gradient, pass->columns, shard->gradient);
    product.gate = was_rectified ? in.at : NULL;
    pass->kernels->multiply(&product);
}

static void attend_back(vg_pass *pass, const vg_shard *shard, int layer, vg_matrix qkv_gradient) {
    const vg_network_shape *shape = &pass->network->shape;
    float *offset_gradients = shape->has_offsets ? pass->offset_gradient.at : NULL;
    for (int head = 0; head < shape->heads; head++) {
        memset(pass->offset_gradient.at, 0, (size_t)pass->offset_gradient.stride * sizeof(float));
        for (int sequence = 0; sequence < shard->count; sequence++) {
            vg_head part = forward_head(pass, layer, sequence, head);
            vg_head gradients = head_of(shape, qkv_gradient, pass->narrow_gradient, sequence, head);
            gradients.shares = pass->share_gradient;
            pass->kernels->attend_back(&part, &gradients, offset_gradients);
        }
        if (offset_gradients)
            memcpy(shard->gradient + pass->network->layers[layer].offsets + head * shape->length,
                   offset_gradients, (size_t)shape->length * sizeof(float));
    }
}

void vg_pass_backward(vg_pass *pass, const vg_shard *shard) {
    const vg_network *network = pass->network;
    const vg_network_shape *shape = &network->shape;
    vg_matrix qkv_gradient = vg_matrix_from(shard->embedding_gradient, shape->width, 0);
    memset(shard->embedding_gradient.at, 0,
           (size_t)(shape->width * shard->embedding_gradient.stride) * sizeof(float));
    read_stream_back(pass, shard, &network->head, pass->last, pass->logits);
    for (int i = shape->layers - 1; i >= 0; i--) {
        const vg_layer *layer = &network->layers[i];
        const struct vg_activations *kept = &pass->layers[i];
        write_stream_back(pass, shard, &layer->down, kept->hidden, pass->hidden_gradient, true);
        read_stream_back(pass, shard, &layer->up, kept->before_hidden, pass->hidden_gradient);
        if (i == 0 && shape->conditions)
            pass->kernels->dot(&(vg_dots){shape->width,
                                          shape->conditions,
                                          pass->columns,
                                          shard->embedding_gradient,
                                          pass->conditions,
                                          {shard->gradient + network->condition, shape->conditions}});
        write_stream_back(pass, shard, &layer->mix, kept->attended, pass->narrow_gradient, false);
        attend_back(pass, shard, i, qkv_gradient);
        if (i > 0)
            read_stream_back(pass, shard, &layer->qkv, kept->before_attention, qkv_gradient);
    }
}
