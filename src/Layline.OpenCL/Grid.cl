// The grid method's layer step: Algorithm 2 of Debski, "Simulation-based sailboat trajectory optimization using on-board heterogeneous
// computers". A work item is a segment. It mirrors LayerStep and SegmentIntegrator, whose comments give the reasons and whose constants
// are defined by the host.

typedef struct { float seconds, way, alongX, alongY, twa; int before; } NodeEntry;
typedef struct { float carry, top, stepM, stepS, noGo, turnLoss, coastLoss; } GridScales;

typedef struct {
    __global const float *boat, *wind, *current;
    GridScales scales;
    float2 from, along;
    float clock;
} Segment;

typedef struct { float force, damping; Felt felt; } Probe;

inline float force_on(const Segment *segment, Felt felt, float way)
{
    return boat_acceleration(segment->boat, sqrt(way * way + felt.cross * felt.cross), felt.ahead, felt.abeam, 0);
}

inline Probe probe(const Segment *segment, float distance, float seconds, float way)
{
    float2 place = segment->from + distance * segment->along;
    float nudge = 0.01f * way + 0.002f;
    Felt felt = feel(segment->wind, segment->current, place, segment->clock + seconds, segment->along, way), faster = felt;
    if (felt.cross != 0)
        faster = feel(segment->wind, segment->current, place, segment->clock + seconds, segment->along, way + nudge);
    float force = force_on(segment, felt, way), slope = (force - force_on(segment, faster, way + nudge)) / nudge;
    Probe found = { force, fmax(slope, nudge * 20 / segment->scales.carry), felt };
    return found;
}

inline float kept_in_turn(const Segment *segment, NodeEntry entry)
{
    if (entry.alongX == 0 && entry.alongY == 0)
        return 1;
    float2 along = segment->along;
    float cosine = entry.alongX * along.x + entry.alongY * along.y, sine = entry.alongX * along.y - entry.alongY * along.x;
    if (segment->boat[BOAT_LINEAR] != 0)
        return cosine > FREE_COS ? 1 : cosine > STOPPING_COS ? cosine * cosine * cosine * cosine : 0;
    float turn = bow_angle(cosine, fabs(sine)), low = sine < 0 ? -entry.twa : entry.twa, high = low + turn, noGo = segment->scales.noGo;
    float coasted = fmax(fmin(high, noGo) - fmax(low, -noGo), 0.0f) + fmax(high + noGo - 2 * M_PI_F, 0.0f);
    return exp(-turn * segment->scales.turnLoss - coasted * segment->scales.coastLoss);
}

// The best of a node's entries for this segment, with the way that it has after the turn.
inline NodeEntry enter(const Segment *segment, __global const NodeEntry *entries, int first, int end)
{
    NodeEntry best = entries[first];
    Probe now = probe(segment, 0, best.seconds, best.way);
    float least = 0.3f * best.way + 0.02f * segment->scales.top, carry = segment->scales.carry, bestScore = INFINITY;
    float steady = sqrt(fmax(2 * carry * now.force + best.way * best.way, least * least));
    float worth = 2 * carry / fmax(steady + now.felt.fair, least);
    for (int n = first; n < end; n++) {
        NodeEntry entry = entries[n];
        float way = entry.way * kept_in_turn(segment, entry), ratio = way / steady;
        float score = entry.seconds - worth * ratio * (ratio + 6) / (4 * ratio + 6);
        if (score < bestScore) {
            NodeEntry turned = { entry.seconds, way, segment->along.x, segment->along.y, 0, n };
            best = turned;
            bestScore = score;
        }
    }
    return best;
}

inline float step_seconds(GridScales scales, float way, float ground, float force, float damping, float reach)
{
    float scale = 2 * scales.carry * fmax(force, 0.0f) + way * way + 1e-3f, change = CHANGE * sqrt(scale);
    float changing = change / fmax(fabs(force) - change * damping, TINY);
    float settling = fmax(RELAXATIONS / damping, SETTLING * scale * damping / (force * force + TINY * TINY));
    float a = ground * damping + force, b = 2 * ground - reach * damping, root = sqrt(fmax(b * b + 8 * a * reach, 0.0f));
    float reaching = b > 0 ? 4 * reach / (b + root) : (root - b) / fmax(2 * a, TINY);
    return fmin(fmin(changing, settling), fmin(reaching, fmin(scales.stepS, 1e6f)));
}

inline NodeEntry sail(const Segment *segment, NodeEntry boat, float metres, float stopped, float patience)
{
    float left = metres, seconds = boat.seconds, way = boat.way, giveUp = seconds + patience;
    Probe now = probe(segment, 0, seconds, way);
    float force = now.force;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        float damping = now.damping, fair = now.felt.fair, least = way > 0 ? -INFINITY : 0;
        force = fmax(force, least);
        float h = step_seconds(segment->scales, way, way + fair, force, damping, fmin(left, segment->scales.stepM));
        float z = h * damping, lower = (z / 6 + 0.5f) * z + 1, share = h / (lower * z + 1);
        float first = lower * share, second = ((z + 2) * z / 6 + 0.5f) * share, third = ((z + 1) * z + 2) * share / 12;
        float unbounded = way + first * force, guess = fmax(unbounded, 0.0f), mean = way + fair + second * force;
        seconds += h;
        now = probe(segment, metres - left + fmax(mean, 0.0f) * h, seconds, guess);
        float surprise = fmax(now.force, least) - force + damping * (guess - way);
        way = fmax(unbounded + second * surprise, 0.0f);
        force = now.force + now.damping * (guess - way);
        mean = fmax(mean + third * surprise + (now.felt.fair - fair) / 2, 0.0f);
        left -= mean * h;

        float ground = way + now.felt.fair;
        if (left < LANDING * mean * h) {
            float last = left / fmax(ground, mean / 2 + TINY);
            boat.seconds = seconds + last;
            boat.way = fmax(way + force * last / (1 + fabs(last) * now.damping), 0.0f);
            boat.twa = copysign(bow_angle(now.felt.ahead, now.felt.abeam), now.felt.side);
            return boat;
        }
        if (!(ground > stopped || force > fmax(stopped - ground, 0.0f) * now.damping || seconds < giveUp))
            break;
    }
    boat.seconds = INFINITY;
    return boat;
}

// Places holds the nodes of the first layer and then of the second, and after them the fan's two vectors.
__kernel void cross_layer(
    __global const float *boat, __global const float *wind, __global const float *current, __global const GridScales *scales,
    __global const float2 *places, int sources, int targets, __global const int *firsts, __global const NodeEntry *entries,
    float clock, float stopped, float patience, __global NodeEntry *arrivals)
{
    int item = get_global_id(0), source = item / targets;
    if (source >= sources)
        return;
    float2 span = places[sources + item % targets] - places[source];
    float metres = sqrt(dot(span, span)), forward = fmin(dot(span, places[sources + targets]), dot(span, places[sources + targets + 1]));
    if (firsts[source] == firsts[source + 1] || !(forward > LEAST_FORWARD * metres)) {
        arrivals[item].seconds = INFINITY;
        return;
    }
    Segment segment = { boat, wind, current, *scales, places[source], span / metres, clock };
    arrivals[item] = sail(&segment, enter(&segment, entries, firsts[source], firsts[source + 1]), metres, stopped, patience);
}
