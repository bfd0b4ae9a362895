/* Matrix products from oneDNN. The library is opened when it is first wanted, so no other command pays for
 * loading its 40 MB. Each product runs on the calling thread alone: OpenMP never starts a team, whose
 * spinning would waste shared cores and whose size would change the order of sums. */
#include "generators/model/kernels/kernels.h"

#include "base/errors.h"

#ifdef VG_ONEDNN_FOLDER

#include <dlfcn.h>
#include <dnnl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* ---- The library ---- */

// clang-format off
#if DNNL_VERSION_MAJOR >= 3
#define VERSIONED_FUNCTIONS(X) \
    X(memory_desc_create_with_tag) X(memory_desc_destroy) X(matmul_primitive_desc_create)
#else
#define VERSIONED_FUNCTIONS(X) X(memory_desc_init_by_tag) X(matmul_desc_init) X(primitive_desc_create)
#endif
#define FUNCTIONS(X) \
    X(sgemm) X(get_effective_cpu_isa) X(engine_create) X(stream_create) X(stream_wait) X(stream_destroy) \
    X(memory_create) X(memory_destroy) X(primitive_desc_query_md) X(primitive_desc_destroy) \
    X(primitive_create) X(primitive_execute) X(primitive_destroy) VERSIONED_FUNCTIONS(X)
// clang-format on

/* A library is loaded for the whole process. Constant after open_library. */
static struct {
#define DECLARE(name) __typeof__(dnnl_##name) *name; // NOLINT(bugprone-macro-parentheses)
    FUNCTIONS(DECLARE)
    int (*get_threads)(void); /* OpenMP's, or NULL if oneDNN was built without it */
    void (*set_threads)(int);
    dnnl_engine_t engine;
    pthread_key_t workshops;
    bool is_open;
} dnnl;

/* Sets the size of the calling thread's teams, and gives the size that they had. */
static int set_team(int threads) {
    if (!dnnl.get_threads || !dnnl.set_threads)
        return 1;
    int before = dnnl.get_threads();
    dnnl.set_threads(threads);
    return before;
}

/* ---- Products in bf16 ---- */

enum {
    LEFT,
    RIGHT,
    SUMS,
    OPERANDS,
    MOST_PLANS = 32
};

typedef struct layout {
    int rows, columns, depth;
    int is_transposed[OPERANDS];
} layout;

/* oneDNN compiles code for each layout, so a thread keeps the latest, each with dense operands of its own. */
typedef struct plan {
    layout layout;
    dnnl_primitive_t primitive;
    dnnl_exec_arg_t arguments[OPERANDS];
    void *operands[OPERANDS];
} plan;

typedef struct workshop {
    dnnl_stream_t stream;
    plan plans[MOST_PLANS];
    unsigned made;
} workshop;

static void drop_plan(plan *old) {
    dnnl.primitive_destroy(old->primitive);
    for (int i = 0; i < OPERANDS; i++) {
        dnnl.memory_destroy(old->arguments[i].memory);
        free(old->operands[i]);
    }
    *old = (plan){0};
}

static void close_workshop(void *memory) {
    workshop *shop = memory;
    for (int i = 0; i < MOST_PLANS; i++)
        drop_plan(&shop->plans[i]);
    dnnl.stream_destroy(shop->stream);
    free(shop);
}

static workshop *own_workshop(void) {
    workshop *shop = pthread_getspecific(dnnl.workshops);
    if (shop || !(shop = calloc(1, sizeof *shop)))
        return shop;
    if (dnnl.stream_create(&shop->stream, dnnl.engine, dnnl_stream_default_flags) == dnnl_success &&
        pthread_setspecific(dnnl.workshops, shop) == 0)
        return shop;
    close_workshop(shop);
    return NULL;
}

/* NULL on failure. */
static dnnl_primitive_desc_t describe(const layout *wanted, const dnnl_dims_t sizes[OPERANDS]) {
    dnnl_memory_desc_t operands[OPERANDS] = {0};
    dnnl_primitive_desc_t description = NULL;
#if DNNL_VERSION_MAJOR >= 3
#define DESCRIBE_MEMORY dnnl.memory_desc_create_with_tag
#else
#define DESCRIBE_MEMORY dnnl.memory_desc_init_by_tag
#endif
    bool failed = false;
    for (int i = 0; i < OPERANDS; i++)
        failed |= DESCRIBE_MEMORY(&operands[i], 2, sizes[i], i == SUMS ? dnnl_f32 : dnnl_bf16,
                                  wanted->is_transposed[i] ? dnnl_ba : dnnl_ab) != dnnl_success;
#if DNNL_VERSION_MAJOR >= 3
    if (!failed)
        dnnl.matmul_primitive_desc_create(&description, dnnl.engine, operands[LEFT], operands[RIGHT], NULL,
                                          operands[SUMS], NULL);
    for (int i = 0; i < OPERANDS; i++)
        dnnl.memory_desc_destroy(operands[i]);
#else
    dnnl_matmul_desc_t product;
    if (!failed && dnnl.matmul_desc_init(&product, &operands[LEFT], &operands[RIGHT], NULL,
                                         &operands[SUMS]) == dnnl_success)
        dnnl.primitive_desc_create(&description, &product, NULL, dnnl.engine, NULL);
#endif
    return description;
}

static bool make_plan(plan *made, const layout *wanted) {
    static const int ROLES[] = {DNNL_ARG_SRC, DNNL_ARG_WEIGHTS, DNNL_ARG_DST};
    static const dnnl_query_t QUERIES[] = {dnnl_query_src_md, dnnl_query_weights_md, dnnl_query_dst_md};
    const dnnl_dims_t sizes[] = {
        {wanted->rows, wanted->depth}, {wanted->depth, wanted->columns}, {wanted->rows, wanted->columns}};
    dnnl_primitive_desc_t description = describe(wanted, sizes);
    bool done = description && dnnl.primitive_create(&made->primitive, description) == dnnl_success;
    for (int i = 0; done && i < OPERANDS; i++) {
        size_t size = (size_t)(sizes[i][0] * sizes[i][1]) * (i == SUMS ? sizeof(float) : sizeof(uint16_t));
        made->arguments[i].arg = ROLES[i];
        done = (made->operands[i] = aligned_alloc(64, (size + 63) / 64 * 64)) &&
               dnnl.memory_create(&made->arguments[i].memory,
                                  dnnl.primitive_desc_query_md(description, QUERIES[i], 0), dnnl.engine,
                                  made->operands[i]) == dnnl_success;
    }
    dnnl.primitive_desc_destroy(description);
    made->layout = *wanted;
    if (!done)
        drop_plan(made);
    return done;
}

static plan *find_plan(workshop *shop, const layout *wanted) {
    VG_EACH(plan, known, shop->plans, MOST_PLANS)
        if (memcmp(&known->layout, wanted, sizeof *wanted) == 0)
            return known;
    plan *oldest = &shop->plans[shop->made++ % MOST_PLANS];
    drop_plan(oldest);
    return make_plan(oldest, wanted) ? oldest : NULL;
}

static void narrow(vg_matrix in, void *out, int rows, int columns, bool is_transposed) {
    vg_kernels_at(0)->narrow(in, out, is_transposed ? columns : rows, is_transposed ? rows : columns);
}

/* The dense sums, which last until this thread's next product; or NULL. */
static float *run_plan(const layout *wanted, vg_matrix left, vg_matrix right) {
    int team = set_team(1);
    workshop *shop = own_workshop();
    const plan *found = shop ? find_plan(shop, wanted) : NULL;
    if (found) {
        narrow(left, found->operands[LEFT], wanted->rows, wanted->depth, wanted->is_transposed[LEFT]);
        narrow(right, found->operands[RIGHT], wanted->depth, wanted->columns, wanted->is_transposed[RIGHT]);
    }
    bool done =
        found &&
        dnnl.primitive_execute(found->primitive, shop->stream, OPERANDS, found->arguments) == dnnl_success &&
        dnnl.stream_wait(shop->stream) == dnnl_success;
    set_team(team);
    return done ? found->operands[SUMS] : NULL;
}

/* ---- The kernels. oneDNN fails only for want of memory, and the built-in products need none. ---- */

static bool has_transposed_left(const vg_product *p) {
    return p->depth_step != 1;
}

static vg_matrix left_of(const vg_product *p) {
    return (vg_matrix){(float *)p->left, has_transposed_left(p) ? p->depth_step : p->row_step};
}

static void multiply_bf16(const vg_product *p) {
    float *sums =
        run_plan(&(layout){p->rows, p->columns, p->depth, {has_transposed_left(p)}}, left_of(p), p->right);
    if (sums)
        vg_kernels_at(0)->finish(p, (vg_matrix){sums, p->columns});
    else
        vg_kernels_at(0)->multiply(p);
}

static void dot_bf16(const vg_dots *d) {
    const float *sums =
        run_plan(&(layout){d->rows, d->columns, d->depth, {[RIGHT] = true}}, d->left, d->right);
    for (int row = 0; sums && row < d->rows; row++)
        memcpy(vg_matrix_from(d->out, row, 0).at, sums + row * d->columns, (size_t)d->columns * sizeof *sums);
    if (!sums)
        vg_kernels_at(0)->dot(d);
}

static void multiply_f32(const vg_product *p) {
    int team = set_team(1);
    dnnl_status_t status =
        dnnl.sgemm(has_transposed_left(p) ? 'T' : 'N', 'N', p->rows, p->columns, p->depth, 1, p->left,
                   left_of(p).stride, p->right.at, p->right.stride, p->adds, p->out.at, p->out.stride);
    set_team(team);
    vg_product rest = *p;
    rest.adds = false;
    if (status != dnnl_success)
        vg_kernels_at(0)->multiply(p);
    else if (p->bias || p->rectifies || p->gate)
        vg_kernels_at(0)->finish(&rest, p->out);
}

static void dot_f32(const vg_dots *d) {
    int team = set_team(1);
    dnnl_status_t status = dnnl.sgemm('N', 'T', d->rows, d->columns, d->depth, 1, d->left.at, d->left.stride,
                                      d->right.at, d->right.stride, 0, d->out.at, d->out.stride);
    set_team(team);
    if (status != dnnl_success)
        vg_kernels_at(0)->dot(d);
}

static void open_library(void) {
    char path[sizeof VG_ONEDNN_FOLDER + 32];
    snprintf(path, sizeof path, "%s/libdnnl.so.%d", VG_ONEDNN_FOLDER, DNNL_VERSION_MAJOR);
    void *handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    if (!handle)
        return;
    int missing = 0;
#define FIND(name) missing += !(*(void **)&dnnl.name = dlsym(handle, "dnnl_" #name));
    FUNCTIONS(FIND)
    *(void **)&dnnl.get_threads = dlsym(handle, "omp_get_max_threads");
    *(void **)&dnnl.set_threads = dlsym(handle, "omp_set_num_threads");
    dnnl.is_open = !missing && dnnl.engine_create(&dnnl.engine, dnnl_cpu, 0) == dnnl_success &&
                   pthread_key_create(&dnnl.workshops, close_workshop) == 0;
}

/* Without these instructions, oneDNN emulates bf16 more slowly than it does f32. A set's code has the bits of
 * those that it includes. */
static bool has_bf16(void) {
    return (dnnl.get_effective_cpu_isa() & dnnl_cpu_isa_avx512_core_bf16) == dnnl_cpu_isa_avx512_core_bf16;
}

bool vg_onednn_kernels(vg_kernels *kernels, vg_precision precision) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_library);
    if (!dnnl.is_open || (precision == VG_BF16 && !has_bf16()))
        return false;
    *kernels = *vg_kernels_at(0);
    kernels->name = precision == VG_BF16 ? "onednn-bf16" : "onednn-f32";
    kernels->multiply = precision == VG_BF16 ? multiply_bf16 : multiply_f32;
    kernels->dot = precision == VG_BF16 ? dot_bf16 : dot_f32;
    return true;
}

#else

bool vg_onednn_kernels(vg_kernels *kernels, vg_precision precision) {
    (void)kernels;
    (void)precision;
    return false;
}

#endif
