using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Water;
using Layline.Sea;

namespace Layline.Helm;

/// <summary>What random legs may be like.</summary>
internal enum LegKind
{
    /// <summary>With no land on the great circle.</summary>
    Clear,

    /// <summary>Perhaps with islands and capes in the way.</summary>
    RoundLand,

    /// <summary>From one coast to another, or along one.</summary>
    Coastal,
}

/// <summary>The task of one episode.</summary>
/// <param name="From">The start.</param>
/// <param name="To">The target.</param>
/// <param name="Departure">When the boat leaves.</param>
/// <param name="HeadingDeg">Where it points at first.</param>
public readonly record struct OceanLeg(Position From, Position To, DateTimeOffset Departure, double HeadingDeg)
{
    internal const double ShortestNm = 300, LongestNm = 1500, MostLatDeg = 60;

    // Ends are this far from land. A leg leaves early enough to end within the forecast at this speed, if any departure would.
    private const double OffingNm = 5, UsualKn = 7;

    // A way round land may be this much longer than the great circle.
    private const double MostDetour = 1.25;

    // A coastal leg is at most this long by water, with any detour, and both its ends are this near to land.
    private const double CoastalNm = 900, InshoreNm = 30;

    private const int TriesPerLength = 200, MostTries = 100 * TriesPerLength;

    /// <summary>Random legs of 300 to 1,500 nm over open water, within 60° of the equator. A seed always gives the same ones.</summary>
    /// <exception cref="InputException">The forecast has no room for such legs.</exception>
    public static OceanLeg[] Draw(Forecast forecast, Coast coast, int count, int seed)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        ArgumentNullException.ThrowIfNull(coast);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Draw(forecast, coast, count, new SplitMix((ulong)seed), LegKind.Clear);
    }

    /// <summary>The same, of any kind.</summary>
    internal static OceanLeg[] Draw(Forecast forecast, Coast coast, int count, SplitMix random, LegKind kind)
    {
        Waters waters = WatersOf(forecast, coast, 0.1);
        bool isCoastal = kind == LegKind.Coastal;
        bool IsOffshore(ChartPoint place) => Math.Abs(place.Lat) <= MostLatDeg && waters.Area.Holds(place) && !waters.IsLand(place)
            && waters.IsOpen(place, OffingNm) && !(isCoastal && waters.IsOpen(place, InshoreNm));
        bool IsJoined(ChartPoint from, ChartPoint to, double lengthNm) => kind == LegKind.Clear ? waters.IsClear(from, to)
            : ShortWay.Find(waters, from, to, default) is { } way
                && Tracks.LengthNm(way) <= (isCoastal ? CoastalNm : MostDetour * lengthNm);

        var legs = new OceanLeg[count];
        double lengthNm = 0, longestNm = isCoastal ? CoastalNm : LongestNm;
        for (int found = 0, tries = 0; found < count; tries++)
        {
            if (tries == MostTries)
                throw NoRoom(forecast.Wind, isCoastal);

            // A length is kept for many tries, or short legs would crowd out long ones.
            lengthNm = tries % TriesPerLength == 0 ? double.Lerp(ShortestNm, longestNm, random.Uniform()) : lengthNm;
            ChartPoint from = waters.Area.Place(Anywhere(forecast.Wind.Grid, ref random));
            var line = new GreatCircle(from.Position, from.Moved(random.Gaussians().Unit).Position);
            ChartPoint to = ChartPoint.Of(line.At(lengthNm), from.Lon);
            if (!IsOffshore(from) || !IsOffshore(to) || !IsJoined(from, to, lengthNm))
                continue;
            double hours = Math.Floor(random.Uniform() * Math.Max(0, forecast.Wind.Hours[^1] - (lengthNm / UsualKn)));
            legs[found++] = new OceanLeg(from.Position, to.Position, forecast.Wind.Times[0].AddHours(hours), 360 * random.Uniform());
            tries = -1;
        }

        return legs;
    }

    /// <summary>A place in a grid and within <see cref="MostLatDeg"/> if any is, with equal odds for equal areas.</summary>
    internal static Position Anywhere(LatLonGrid grid, ref SplitMix random)
    {
        static double Sine(double latDeg) => double.SinPi(Math.Clamp(latDeg, -MostLatDeg, MostLatDeg) / 180);
        double latDeg = 180 * double.AsinPi(double.Lerp(Sine(grid.SouthDeg), Sine(grid.NorthDeg), random.Uniform()));
        return new Position(latDeg, Earth.Signed(grid.WestDeg + (grid.WidthDeg * random.Uniform())));
    }

    internal static InputException NoRoom(FlowField wind, bool isCoastal = false) => new(Codes.ForecastArea,
        $"{wind.Name} ({wind.Grid}) has too little {(isCoastal ? "coast" : "open water")} within {MostLatDeg}° of the equator for legs of "
        + $"{ShortestNm} nm. Use a forecast of a larger sea{(isCoastal ? ", and a `coast`" : "")}.");

    /// <summary>The whole of a forecast's waters.</summary>
    internal static Waters WatersOf(Forecast forecast, Coast coast, double clearanceNm) => new(coast,
        new ForecastArea(forecast.Wind, forecast.Wind.Times[0], 0).Round(-180, 180), new SeaRoom(clearanceNm, []));
}
