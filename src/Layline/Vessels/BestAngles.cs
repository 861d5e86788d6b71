namespace Layline.Vessels;

/// <summary>A true wind angle, and the boat's speed at it.</summary>
internal sealed record PolarPoint(double TwaDeg, double SpeedKn)
{
    /// <summary>The speed made good to windward or to leeward.</summary>
    public double VmgKn => Math.Abs(SpeedKn * double.CosPi(TwaDeg / 180));
}

/// <summary>Where a boat does best in one wind: to windward, to leeward and through the water. Null where it makes no way.</summary>
internal sealed record BestAngles(double TwsKn, PolarPoint? Beat, PolarPoint? Run, PolarPoint? Top)
{
    /// <summary>For each of the table's wind speeds.</summary>
    public static IEnumerable<BestAngles> Of(Polar polar) => polar.WindsKn.Select(twsKn => Of(polar, twsKn));

    /// <summary>Searches the table's own angles, and every tenth of a degree.</summary>
    public static BestAngles Of(Polar polar, double twsKn)
    {
        PolarPoint[] points = [.. polar.AnglesDeg.Concat(Enumerable.Range(0, 1801).Select(tenths => tenths / 10.0))
            .Select(twa => new PolarPoint(twa, polar.SpeedKn(twsKn, twa))).Where(point => point.SpeedKn > 0)];
        return new BestAngles(twsKn, points.Where(point => point.TwaDeg < 90).MaxBy(point => point.VmgKn),
            points.Where(point => point.TwaDeg > 90).MaxBy(point => point.VmgKn), points.MaxBy(point => point.SpeedKn));
    }
}
