/* A move's budget. Ticks are counted exactly. Processor time takes a system call to read, so the meter
 * watches the wall clock, which runs at least as fast, and asks only when that says that time may be up. */
#include "agents/planner.h"

#include "base/clock.h"

#include <math.h>

enum {
    TICKS_BETWEEN_LOOKS = 8,
    TICKS_BETWEEN_INTERRUPTS = 1024
};

static bool is_timed(const vg_meter *meter) {
    return meter->budget.milliseconds > 0;
}

static double allowance(const vg_meter *meter) {
    return is_timed(meter) ? meter->budget.milliseconds / 1000 : (double)meter->budget.ticks;
}

static double reading(const vg_meter *meter) {
    return is_timed(meter) ? vg_cpu_seconds() : (double)vg_meter_charged(meter);
}

void vg_meter_start_move(vg_meter *meter) {
    if (meter->debt == 0)
        meter->surcharge = 0;
    meter->start = reading(meter) - meter->debt;
    vg_meter_allow(meter, 1);
}

void vg_meter_end_move(vg_meter *meter) {
    double excess = reading(meter) - meter->start - allowance(meter);
    meter->debt = excess > 0 ? excess : 0;
}

void vg_meter_allow(vg_meter *meter, double share) {
    meter->stop = meter->start + share * allowance(meter);
    meter->wall_stop = 0;
    meter->check_at = is_timed(meter) || meter->is_stopped ? 0 : (int64_t)ceil(fmin(meter->stop, 0x1p62));
    if (meter->interrupt)
        meter->check_at = 0;
}

void vg_meter_stop(vg_meter *meter) {
    meter->is_stopped = true;
    meter->check_at = 0;
}

bool vg_meter_check(vg_meter *meter) {
    if (meter->interrupt && !meter->is_stopped && !*meter->interrupt) {
        meter->check_at = (int64_t)ceil(fmin(meter->stop, reading(meter) + TICKS_BETWEEN_INTERRUPTS));
        return vg_meter_charged(meter) < meter->check_at;
    }
    if (!is_timed(meter) || meter->is_stopped)
        return false;
    double wall = vg_wall_seconds();
    if (wall >= meter->wall_stop) {
        double left = meter->stop - vg_cpu_seconds();
        if (left <= 0)
            return false;
        meter->wall_stop = wall + left;
    }
    meter->check_at = vg_meter_charged(meter) + TICKS_BETWEEN_LOOKS;
    return true;
}
