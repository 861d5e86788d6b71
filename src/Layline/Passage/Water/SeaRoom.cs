using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>A circle round one end of a passage within which less clearance will do.</summary>
internal readonly record struct Harbour(ChartPoint Centre, double RadiusNm, double ClearanceNm)
{
    public Vector OffsetTo(ChartPoint place) => Centre.OffsetTo(place.Near(Centre.Lon));
}

/// <summary>How far from land a route must keep.</summary>
internal sealed record SeaRoom(double ClearanceNm, Harbour[] Harbours)
{
    /// <summary>Under 4 m, kept even at a clearance of zero, so that no rounding can put a leg ashore.</summary>
    public const double LeastNm = 0.002;

    /// <summary>A harbour's rim is found to within this.</summary>
    public const double RimNm = 0.02;

    /// <summary>The room that a passage asks for, before any harbour eases it.</summary>
    public static SeaRoom Of(PassageProblem passage) => new(Math.Max(passage.Clearance.NauticalMiles, LeastNm), []);

    /// <summary>The most clearance that is needed within a distance of a centre. For a negative distance, the least.</summary>
    public double ClearanceRound(ChartPoint centre, double radiusNm)
    {
        double clearance = ClearanceNm;
        foreach (Harbour harbour in Harbours)
        {
            if (harbour.ClearanceNm < clearance && harbour.OffsetTo(centre).Length + radiusNm < harbour.RadiusNm)
                clearance = harbour.ClearanceNm;
        }

        return clearance;
    }

    public bool IsSameAs(SeaRoom other) => ClearanceNm == other.ClearanceNm && Harbours.SequenceEqual(other.Harbours);
}
