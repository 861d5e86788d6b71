// The spline method's surrogate, a segment to a work item. It mirrors SegmentBatch, whose blocks it reads, and follows Sailing.cl.

#define LANES 16
#define SEGMENT_BLOCK (33 * LANES)
#define CROWDING 0.8f
#define LEAST_MS 0.002f

enum { PLACE = 0, CHORD = 2, FROM = 4, FROM_BEND = 6, TO = 7, TO_BEND = 9, ENTRY = 10, ALLOWED = 11, SPEED = 12, PRICE = 13 };

inline float2 pair(__global const float *lane, int column) { return (float2)(lane[column * LANES], lane[(column + 1) * LANES]); }

// The way at the end of a step, and its mean in time.
inline float2 relax(float way, float target, float x)
{
    float growth = (((x / 24 + 1.0f / 6) * x + 0.5f) * x + 1) * x + 1;
    float next = sqrt(fmax(target + (way * way - target) / growth, 0.0f));
    return (float2)(next, fmax(next + (way - next) * (x + 6) / ((x + 4) * x + 12), LEAST_MS));
}

__kernel void price_segments(__global float *blocks, __global const float *boat, __global const float *wind, __global const float *current,
    int count, int steps, float paceMs, float carryS, float topMs)
{
    int segment = get_global_id(0);
    if (segment >= count)
        return;
    __global float *lane = blocks + segment / LANES * SEGMENT_BLOCK + segment % LANES;
    float2 place = pair(lane, PLACE), chord = pair(lane, CHORD), along = pair(lane, FROM), at = 0;
    float size = sqrt(dot(chord, chord)), way = lane[SPEED * LANES], ground = way, elapsed = 0, price = 0;
    float2 first = along * sqrt(size * fmin(size, lane[FROM_BEND * LANES]));
    float2 last = pair(lane, TO) * sqrt(size * fmin(size, lane[TO_BEND * LANES]));
    for (int step = 1; step <= steps && price < INFINITY; step++)
    {
        float even = (float)step / steps, p = even + CROWDING * even * (1 - even) * (2 * even - 1), q = 1 - p;
        float2 next = chord * (p * p * (3 - 2 * p)) + first * (p * q * q) - last * (p * p * q), move = next - at;
        float2 tangent = chord * (6 * p * q) + first * (q * (1 - 3 * p)) + last * (p * (3 * p - 2));
        tangent /= sqrt(dot(tangent, tangent) + 1e-20f);
        float turnSquare = dot(tangent - along, tangent - along), straight = sqrt(dot(move, move) + 1e-12f);
        float metres = straight * (1 + turnSquare / 24), seconds = lane[ENTRY * LANES] + elapsed + metres / fmax(2 * ground, 1.0f);
        along = tangent;
        at = next;

        Felt felt = feel(wind, current, place + at - move / 2, seconds, move / straight, way);
        float steady = boat_steady(boat, felt.ahead, felt.abeam);
        float rate = boat[BOAT_PER_CARRY] + 2 * boat[BOAT_TURN_DRAG] * turnSquare / (straight * straight);
        float target = steady * steady * boat[BOAT_PER_CARRY] / rate - felt.cross * felt.cross;
        float still = relax(way, target, rate * metres).y;
        float2 speeds = relax(way, target, rate * metres * still / fmax(still + felt.fair, still / 4));
        ground = fmax(fmax(speeds.y + felt.fair, fmin(speeds.y, sqrt(fmax(target, 0.0f)) + felt.fair) / 4), LEAST_MS);
        way = speeds.x;
        elapsed += metres / ground;
        price = elapsed + 4 * carryS * (paceMs - way) / (3 * paceMs + way);
        if (!(price + sqrt(dot(chord - at, chord - at)) / topMs < lane[ALLOWED * LANES]))
            price = INFINITY;
    }

    lane[PRICE * LANES] = price;
    lane[SPEED * LANES] = way;
}
