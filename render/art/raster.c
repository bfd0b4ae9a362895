/* Each mark is cut into straight edges, and each pixel is the mean of a few samples. A sample is in a fill if
 * the edges wind around it, and in a stroke if it is near one, which makes caps and joins round. */
#include "render/art/raster.h"

#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    PIECES_PER_CURVE = 6,
    SAMPLES_PER_SIDE = 96, /* of a sprite, as far as 1 to 4 for each pixel give */
    UNPAINTED = -1
};

typedef struct point {
    double x, y;
} point;

typedef struct edge {
    point from, to;
} edge;

typedef struct outline {
    edge *edges;
    size_t count, capacity;
    point start, pen, least, most;
    bool is_filled, has_failed;
} outline;

static void draw_to(outline *path, point to) {
    path->has_failed |= !VG_APPEND(path->edges, path->capacity, path->count, (edge){path->pen, to});
    path->least =
        (point){fmin(path->least.x, fmin(path->pen.x, to.x)), fmin(path->least.y, fmin(path->pen.y, to.y))};
    path->most =
        (point){fmax(path->most.x, fmax(path->pen.x, to.x)), fmax(path->most.y, fmax(path->pen.y, to.y))};
    path->pen = to;
}

static double on_curve(double start, const double *rest, double t) {
    double s = 1 - t;
    return s * s * s * start + 3 * s * t * (s * rest[0] + t * rest[2]) + t * t * t * rest[4];
}

static void follow_step(void *context, char step, const double *points, int point_count) {
    outline *path = context;
    point from = path->pen;
    if (step == 'Z' || (step == 'M' && path->is_filled && path->count > 0))
        draw_to(path, path->start);
    if (step == 'M')
        path->start = path->pen = (point){points[0], points[1]};
    else if (point_count == 1)
        draw_to(path, (point){points[0], points[1]});
    for (int i = 1; point_count == 3 && i <= PIECES_PER_CURVE; i++) {
        double t = (double)i / PIECES_PER_CURVE;
        draw_to(path, (point){on_curve(from.x, points, t), on_curve(from.y, points + 1, t)});
    }
}

static bool covers(const outline *path, double reach, point at) {
    if (at.x < path->least.x - reach || at.x > path->most.x + reach || at.y < path->least.y - reach ||
        at.y > path->most.y + reach)
        return false;
    int winding = 0;
    for (size_t i = 0; i < path->count; i++) {
        point from = path->edges[i].from, to = path->edges[i].to;
        point along = {to.x - from.x, to.y - from.y}, off = {at.x - from.x, at.y - from.y};
        if (path->is_filled) {
            if ((from.y <= at.y) != (to.y <= at.y) && (along.x * off.y > along.y * off.x) == (along.y > 0))
                winding += along.y > 0 ? 1 : -1;
            continue;
        }
        double t = (off.x * along.x + off.y * along.y) / (along.x * along.x + along.y * along.y + 1e-12);
        t = t < 0 ? 0 : t > 1 ? 1 : t;
        off = (point){off.x - t * along.x, off.y - t * along.y};
        if (off.x * off.x + off.y * off.y <= reach * reach)
            return true;
    }
    return winding != 0;
}

typedef struct samples {
    int width, height, per_pixel; /* the last along one side */
    int *colors;
} samples;

/* Turned by `turn` radians about its centre, and mirrored if `x_scale` is -1. */
static bool paint(samples *on, const vg_drawing *drawing, double turn, double x_scale) {
    double half = VG_SHAPE_SIZE / 2.0, sine = sin(turn), cosine = cos(turn);
    bool painted = true;
    VG_EACH(const vg_mark, mark, drawing->marks, drawing->count) {
        outline path = {
            .least = {INFINITY, INFINITY}, .most = {-INFINITY, -INFINITY}, .is_filled = mark->width == 0};
        vg_mark_trace(mark, follow_step, &path);
        if (path.is_filled)
            draw_to(&path, path.start);
        for (int row = 0; row < on->height; row++)
            for (int column = 0; column < on->width; column++) {
                double x = (column + 0.5) * VG_SHAPE_SIZE / on->width - half,
                       y = (row + 0.5) * VG_SHAPE_SIZE / on->height - half;
                point at = {(x * cosine + y * sine) * x_scale + half, y * cosine - x * sine + half};
                if (covers(&path, mark->width / 2, at))
                    on->colors[row * on->width + column] = mark->color;
            }
        painted &= !path.has_failed;
        free(path.edges);
    }
    return painted;
}

static void average(const samples *from, double opacity, vg_raster *raster) {
    int side = from->per_pixel;
    double weight = opacity / (side * side);
    raster->is_opaque = true;
    for (int pixel = 0; pixel < raster->width * raster->height; pixel++) {
        int sums[3] = {0}, painted = 0, x = pixel % raster->width * side, y = pixel / raster->width * side;
        for (int i = 0; i < side * side; i++) {
            int color = from->colors[(y + i / side) * from->width + x + i % side];
            painted += color != UNPAINTED;
            for (int channel = 0; color != UNPAINTED && channel < 3; channel++)
                sums[channel] += color >> (16 - 8 * channel) & 0xFF;
        }
        for (int channel = 0; channel < 3; channel++)
            raster->colors[3 * pixel + channel] = (uint8_t)lround(sums[channel] * weight);
        raster->cover[pixel] = (uint8_t)lround(UINT8_MAX * painted * weight);
        raster->is_opaque &= raster->cover[pixel] == UINT8_MAX;
    }
}

bool vg_raster_new(vg_raster *raster, const vg_art *art, int type, int angle, int width, int height) {
    const vg_look *look = &art->looks[type];
    int per_pixel = vg_clamp(SAMPLES_PER_SIDE / vg_max(width, height), 1, 4);
    size_t area = (size_t)width * (size_t)height, count = area * (size_t)(per_pixel * per_pixel);
    samples on = {width * per_pixel, height * per_pixel, per_pixel, calloc(count, sizeof(int))};
    *raster = (vg_raster){width, height, calloc(area, 3), calloc(area, 1)};
    for (size_t i = 0; on.colors && i < count; i++)
        on.colors[i] = UNPAINTED;
    double turn = (angle == VG_FACES_NOWHERE ? look->heading : angle) * M_PI / 180;
    bool painted = on.colors && raster->colors && raster->cover &&
                   paint(&on, &look->drawing, look->shape->pose == VG_ROTATES ? turn : 0,
                         look->shape->pose == VG_FLIPS && cos(turn) < -0.01 ? -1 : 1) &&
                   (!look->has_pointer || angle == VG_FACES_NOWHERE || paint(&on, &art->pointer, turn, 1));
    if (painted)
        average(&on, look->opacity, raster);
    else
        vg_raster_free(raster);
    free(on.colors);
    return painted;
}

void vg_raster_free(vg_raster *raster) {
    free(raster->colors);
    free(raster->cover);
    *raster = (vg_raster){0};
}
