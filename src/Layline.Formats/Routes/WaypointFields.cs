using Layline.Passage;

namespace Layline.Formats;

/// <summary>The figures of a waypoint, as JSON, GeoJSON and CSV all give them.</summary>
internal static class WaypointFields
{
    public static Field<Waypoint>[] All { get; } =
    [
        new("lat", at => Figures.Round(at.Position.LatDeg, Figures.DegreeDecimals)),
        new("lon", at => Figures.Round(at.Position.LonDeg, Figures.DegreeDecimals)),
        new("time", at => Figures.Iso(at.Time)),
        new("twsKn", at => at.HasWind ? Figures.Round(at.Wind.SpeedKn, 2) : null),
        new("twdDeg", at => at.Wind.SpeedKn > 0 ? Figures.Bearing(at.Wind.FromDeg, 1) : null),
        new("currentKn", at => Figures.Round(at.Current.SpeedKn, 2)),
        new("currentTowardsDeg", at => at.Current.SpeedKn > 0 ? Figures.Bearing(at.Current.TowardsDeg, 1) : null),
        new("manoeuvre", at => Figures.Word(at.Manoeuvre)),
        OfLeg("legDistanceNm", leg => Figures.Round(leg.Distance.NauticalMiles, 3)),
        OfLeg("legDurationHours", leg => Figures.Round(leg.Duration.TotalHours, 6)),
        OfCourse("courseDeg", leg => Figures.Bearing(leg.CourseDeg, 1)),
        OfCourse("headingDeg", leg => Figures.Bearing(leg.HeadingDeg, 1)),
        OfLeg("boatSpeedKn", leg => Figures.Round(leg.BoatSpeedKn, 2)),
        OfLeg("meanSpeedKn", leg => Figures.Round(leg.MeanSpeedKn, 2)),
        OfWind(OfCourse("twaDeg", leg => Figures.Round(leg.TwaDeg, 1))),
        OfLeg("tack", leg => Figures.Word(leg.Tack)),
        OfWind(OfLeg("maxTwsKn", leg => Figures.Round(leg.MaxTwsKn, 2))),
        OfLeg("beyondForecast", leg => leg.BeyondForecast),
        new("mark", at => at.Mark),
    ];

    /// <summary>Every route has these too. They come last, so that a spreadsheet finds the others in their columns.</summary>
    private static Field<Waypoint>[] Later { get; } =
    [
        new("toGoNm", at => Figures.Round(at.ToGo.NauticalMiles, 3)),
        OfCourse("endCourseDeg", leg => Figures.Bearing(leg.EndCourseDeg, 1)),
        OfWind(OfLeg("minTwsKn", leg => Figures.Round(leg.MinTwsKn, 2))),
        OfLeg("meanTwdDeg", leg => leg.MaxTwsKn > 0 ? Figures.Bearing(leg.MeanTwdDeg, 1) : null),
        OfWind(OfCourse("meanTwaDeg", leg => Figures.Round(leg.MeanTwaDeg, 1))),
    ];

    /// <summary>For a route with a chart or a draught.</summary>
    private static Field<Waypoint>[] Depths =>
    [
        OfLeg("leastDepthM", leg => Round(leg.Shallowest?.DepthM)),
        OfLeg("depthSource", leg => leg.Shallowest?.Chart?.Name),
        OfLeg("depthResolutionM",
            leg => Figures.Round(leg.Shallowest?.Chart?.ResolutionM is { } metres && double.IsFinite(metres) ? metres : null, 1)),
        OfLeg("leastWaterM", leg => Round(leg.Depths.Min(run => run.DepthM + (run.TideM ?? 0)))),
        OfLeg("noDepthNm", leg => Figures.Round(leg.Depths.Where(run => run.DepthM is null).Sum(run => run.ToNm - run.FromNm), 3)),
        OfLeg("coarseDepthNm", leg => Figures.Round(leg.Depths.Where(run => run.IsCoarse).Sum(run => run.ToNm - run.FromNm), 3)),
    ];

    private static Field<Waypoint>[] Climate =>
    [
        OfLeg("climateHours", leg => Figures.Round(leg.Climate?.Hours ?? 0, 3)),
        OfLeg("climateWindKn", leg => Round(leg.Climate?.WindKn)),
        OfLeg("galePercent", leg => Round(leg.Climate?.GalePercent)),
        OfLeg("calmPercent", leg => Round(leg.Climate?.CalmPercent)),
    ];

    private static Field<Waypoint>[] RoughParts =>
        Array.ConvertAll(RoughWords.Parts, part => OfLeg(part.Key, leg => Figures.Round(part.Hours(leg.Roughness), 3)));

    /// <summary>Those that every route has, with those that apply to this one.</summary>
    public static Field<Waypoint>[] Of(Route route)
    {
        bool isJudged = route.KnownRoughHours is not null;
        bool motors = route.EngineTime > TimeSpan.Zero, waits = route.WaitTime > TimeSpan.Zero;
        Field<Waypoint>[] optional =
        [
            OfLeg("wait", leg => waits ? leg.IsWait : null),
            OfLeg("engineHours", leg => motors ? Figures.Round(leg.EngineTime.TotalHours, 6) : null),
            OfLeg("fuelLitres", leg => Round(leg.FuelLitres)),
            OfLeg("canal", leg => leg.Canal),
            OfLeg("instruction", leg => RouteNotes.Instruction(leg)),
            OfLeg("harbour", leg => leg.Harbour is { } kind ? BerthWords.Kind(kind) : null),
            OfLeg("sail", leg => leg.Sail),
            OfLeg("maxGustKn", leg => Round(leg.MaxGustKn)),
            OfLeg("maxWaveHeightM", leg => Round(leg.MaxWaveHeightM)),
            OfLeg("rmsRollDeg", leg => Round(leg.RmsRollDeg)),
        ];
        return
        [
            .. All, .. optional.Where(field => route.Waypoints.Any(at => field.Of(at) is not null)), .. Later,
            .. route.IsSounded ? Depths : [], .. route.Climate is null ? [] : Climate,
            OfLeg("roughHours", leg => isJudged ? Figures.Round(leg.Roughness.Hours, 3) : null), .. route.Comfort is null ? [] : RoughParts,
            .. route.Fuel is { } fuel ? Masses(fuel) : [],
        ];
    }

    private static Field<Waypoint>[] Masses(Vessels.Fuel fuel) =>
    [
        OfLeg("fuelTonnes", leg => Figures.Round(fuel.Tonnes(leg.FuelLitres ?? 0), 5)),
        OfLeg("co2Tonnes", leg => Figures.Round(fuel.Co2Tonnes(leg.FuelLitres ?? 0), 5)),
    ];

    private static double? Round(double? value) => Figures.Round(value, 2);

    private static Field<Waypoint> OfWind(Field<Waypoint> figure) => new(figure.Name, at => at.HasWind ? figure.Of(at) : null);

    private static Field<Waypoint> OfCourse(string name, Func<Leg, object?> of) => OfLeg(name, leg => leg.Canal is null ? of(leg) : null);

    private static Field<Waypoint> OfLeg(string name, Func<Leg, object?> of) => new(name, at => at.Leg is { } leg ? of(leg) : null);
}
