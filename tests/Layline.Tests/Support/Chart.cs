using System.Numerics;
using System.Text.RegularExpressions;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Tests.Support;

/// <summary>A small world: islands, a start and a finish.</summary>
internal sealed partial record Chart(Position A, Position B, Position[][] Islands)
{
    public Coast Coast => Coast.FromPolygons("chart", Islands.Select(ring => new[] { ring }));

    /// <summary>The same world, sailed the other way.</summary>
    public Chart Reversed => this with { A = B, B = A };

    /// <summary>
    /// Each character is a cell, north up: <c>#</c> is land, <c>A</c> and <c>B</c> are the ends, and <c>a</c> and <c>b</c> are ends on
    /// land. The middle of the drawing is the origin of <see cref="Globe.Miles"/>, where four tiles of the coast meet.
    /// </summary>
    public static Chart Draw(string drawing, double cellNm = 1, double? tallNm = null)
    {
        string[] rows = drawing.Split('\n', StringSplitOptions.TrimEntries);
        Position At(double column, double row) =>
            Globe.Miles((column - (rows[0].Length / 2.0)) * cellNm, ((rows.Length / 2.0) - row) * (tallNm ?? cellNm));
        Position End(char letter) => rows.Select((text, row) => (Column: text.IndexOf(letter, StringComparison.OrdinalIgnoreCase), row))
            .Where(cell => cell.Column >= 0).Select(cell => At(cell.Column + 0.5, cell.row + 0.5)).Single();
        Position[] Block(int west, int east, int row) => [At(west, row), At(east, row), At(east, row + 1), At(west, row + 1)];
        return new Chart(End('A'), End('B'),
            [.. rows.SelectMany((text, row) => LandRun().Matches(text).Select(run => Block(run.Index, run.Index + run.Length, row)))]);
    }

    /// <summary>A passage from A to B, by default for a launch that makes 6 kn whatever the wind.</summary>
    public PassageProblem Passage(double? clearanceNm = null, Polar? boat = null, FlowField? wind = null)
    {
        var forecast = new Forecast(wind ?? Weather.Steady(0, 12));
        return clearanceNm is { } nm
            ? new(A, B, Weather.Start, boat ?? Boats.Launch, forecast, Coast) { Clearance = Distance.FromNauticalMiles(nm) }
            : new(A, B, Weather.Start, boat ?? Boats.Launch, forecast, Coast);
    }

    /// <summary>How near a route comes to the shore, in those of its parts that count.</summary>
    public double OffingNm(Route route, Func<Position, bool>? counts = null) => route.Waypoints.Zip(route.Waypoints.Skip(1))
        .Min(leg => OffingNm(leg.First.Position, leg.Second.Position, counts));

    /// <summary>How near a great circle comes to the shore: every short chord against every edge.</summary>
    public double OffingNm(Position from, Position to, Func<Position, bool>? counts = null)
    {
        int chords = Math.Clamp((int)(10 * Globe.DistanceNm(from, to)), 1, 200);
        double least = double.PositiveInfinity;
        for (int chord = 0; chord < chords; chord++)
        {
            Position start = Globe.Between(from, to, (double)chord / chords), end = Globe.Between(from, to, (chord + 1.0) / chords);
            Complex Flat(Position place) => Globe.NmPerDeg
                * new Complex(Math.IEEERemainder(place.LonDeg - start.LonDeg, 360) * Globe.Cos(start.LatDeg), place.LatDeg - start.LatDeg);
            foreach (Position[] ring in counts?.Invoke(start) == false ? [] : Islands)
            {
                for (int n = 0; n < ring.Length; n++)
                    least = Math.Min(least, Segments.Gap(0, Flat(end), Flat(ring[n]), Flat(ring[(n + 1) % ring.Length])));
            }
        }

        return least;
    }

    [GeneratedRegex("[#ab]+")]
    private static partial Regex LandRun();
}
