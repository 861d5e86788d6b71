// The course model in single precision, on the blocks of FlowTable and SailboatLanes. It mirrors them and CourseTables.Feel.

#define HEADER 16

enum { FLOW_WEST, FLOW_SOUTH, FLOW_PER_X, FLOW_PER_Y, FLOW_PER_S, FLOW_CELLS_X, FLOW_CELLS_Y, FLOW_CELLS_S, FLOW_ROW, FLOW_STEP };
enum { BOAT_LINEAR, BOAT_C1, BOAT_C2, BOAT_K, BOAT_PER_CARRY, BOAT_TURN_DRAG, BOAT_PER_MS, BOAT_LAST_WIND };

#define BOAT_ANGLES 512
#define STEERAGE_MS 1.0f

// What a boat feels: the wind over the water from ahead and abeam, and the current across and along its track. The side is
// positive on starboard tack.
typedef struct { float ahead, abeam, cross, fair, side; } Felt;

inline float2 flow_along(__global const float *nodes, int node, float share)
{
    float4 pair = vload4(0, nodes + 2 * node);
    return mix(pair.xy, pair.zw, share);
}

inline float2 flow_at(__global const float *flow, float2 place, float seconds)
{
    __global const float *nodes = flow + HEADER;
    float time = clamp(seconds * flow[FLOW_PER_S], 0.0f, flow[FLOW_CELLS_S]);
    int step = (int)time;
    if (flow[FLOW_CELLS_X] == 0)
        return flow_along(nodes, step, time - step);

    float across = clamp((place.x - flow[FLOW_WEST]) * flow[FLOW_PER_X], 0.0f, flow[FLOW_CELLS_X]);
    float up = clamp((place.y - flow[FLOW_SOUTH]) * flow[FLOW_PER_Y], 0.0f, flow[FLOW_CELLS_Y]);
    int column = (int)across, row = (int)up, rowNodes = (int)flow[FLOW_ROW], stepNodes = (int)flow[FLOW_STEP];
    int node = step * stepNodes + row * rowNodes + column;
    float2 now = mix(flow_along(nodes, node, across - column), flow_along(nodes, node + rowNodes, across - column), up - row);
    if (flow[FLOW_CELLS_S] == 0)
        return now;
    node += stepNodes;
    float2 later = mix(flow_along(nodes, node, across - column), flow_along(nodes, node + rowNodes, across - column), up - row);
    return mix(now, later, time - step);
}

inline Felt feel(__global const float *wind, __global const float *current, float2 place, float seconds, float2 along, float way)
{
    float2 set = flow_at(current, place, seconds), air = flow_at(wind, place, seconds) - set;
    float cross = set.x * along.y - set.y * along.x, steerage = fmax(way, STEERAGE_MS);
    float2 heading = (steerage * along + cross * (float2)(-along.y, along.x)) / sqrt(cross * cross + steerage * steerage);
    float side = heading.x * air.y - heading.y * air.x;
    Felt felt = { -dot(heading, air), fabs(side), cross, dot(set, along), side };
    return felt;
}

inline float boat_steady(__global const float *boat, float ahead, float abeam)
{
    float wind = clamp(sqrt(ahead * ahead + abeam * abeam) * boat[BOAT_PER_MS], 0.0f, boat[BOAT_LAST_WIND]);
    float angle = clamp((1 - ahead / (fabs(ahead) + abeam + 1e-12f)) * (BOAT_ANGLES / 2), 0.0f, BOAT_ANGLES - 0.001f);
    int row = (int)wind, column = (int)angle;
    float2 speeds = flow_along(boat + HEADER, row * (BOAT_ANGLES + 1) + column, angle - column);
    return mix(speeds.x, speeds.y, wind - row);
}

// The angle off the bow, 0 to pi: error under 2e-5 rad.
inline float bow_angle(float ahead, float abeam)
{
    float size = fabs(ahead), ratio = (abeam - size) / (abeam + size + 1e-12f), square = ratio * ratio;
    float series = (((square * 0.0208351f - 0.085133f) * square + 0.180141f) * square - 0.3302995f) * square + 0.999866f;
    float angle = series * ratio + M_PI_4_F;
    return ahead < 0 ? M_PI_F - angle : angle;
}

inline float boat_thrust(__global const float *boat, float speed, float ahead, float abeam)
{
    float apparent = ahead + speed;
    return (bow_angle(apparent, abeam) * boat[BOAT_C1] - boat[BOAT_C2]) * (apparent * apparent + abeam * abeam);
}

inline float boat_acceleration(__global const float *boat, float speed, float ahead, float abeam, float curvature)
{
    float square = speed * speed;
    if (boat[BOAT_LINEAR] != 0)
        return boat_thrust(boat, speed, ahead, abeam) - square * boat[BOAT_K];
    float steady = boat_steady(boat, ahead, abeam);
    return (steady * steady - square) * boat[BOAT_PER_CARRY] / 2 - curvature * curvature * square * boat[BOAT_TURN_DRAG];
}
