using Layline.Geometry;

namespace Layline.Passage;

/// <summary>The value of something that is limited, at a place and time.</summary>
internal readonly record struct Reading(Limit Limit, double Value, Position Position, DateTimeOffset Time);
