using Layline.Berthing;
using Layline.Geometry;
using Layline.Passage;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Berthing;

/// <summary>
/// A seeded marina on an island: pontoons with fingers, behind breakwaters that overlap, and sometimes at the head of a creek. It is drawn
/// in metres, with the sea to the south, and then turned.
/// </summary>
internal sealed class Marina
{
    public static readonly Motorboat Yacht = new()
    {
        MassKg = 8500,
        LengthM = 12,
        BeamM = 3.9,
        DraughtM = 1.9,
        DragLeverM = 5.25,
        FreeboardM = 1.3,
        MaxThrustN = 3500,
        MaxBowThrustN = 700,
    };

    private readonly Position _origin;
    private readonly double _turnDeg;
    private readonly List<(double West, double South, double East, double North)> _blocks = [];

    public Marina(Position origin, int seed, double creekM = 0, double gapM = 0)
    {
        var random = new Random(seed);
        (_origin, _turnDeg) = (origin, random.Between(0, 360));
        (double half, double depth, double pitch) = (random.Between(70, 110), random.Between(80, 130), random.Between(7, 12));
        gapM = gapM > 0 ? gapM : random.Between(16, 40);
        double mouth = random.Between(-half + 10, half - 10 - gapM);
        _blocks.AddRange([(-900, 0, -half, 600), (half, 0, 900, 600), (-900, depth, 900, 900)]);
        _blocks.AddRange([(-half - 5, -8 - creekM, mouth, 1), (mouth + gapM, -8 - creekM, half + 5, 1)]);
        if (creekM == 0 && random.Next(2) == 0)
            _blocks.Add((mouth - 30, -16 - gapM - 10, mouth + gapM + 30, -8 - gapM - 10));
        List<Berth> slips = [];
        foreach (double x in (double[])[-half / 2, half / 2])
        {
            _blocks.Add((x - 1, 30, x + 1, depth + 1));
            for (double y = 31; y < depth - 12 - pitch; y += pitch)
            {
                _blocks.Add((x - 11, y - 0.4, x + 11, y + 0.4));
                int side = x < 0 ? 1 : -1;
                slips.Add(new(At(x + (side * 8.2), y + 3), (_turnDeg + 90 + (180 * random.Next(2))) % 360));
            }
        }

        Slips = [.. slips];
        Slip = Slips[random.Next(Slips.Length)];
        Quay = new Berth(At(0, depth - 2.6), (_turnDeg + 90) % 360);
    }

    public Berth[] Slips { get; }

    public Berth Slip { get; }

    public Berth Quay { get; }

    public IEnumerable<IReadOnlyList<IReadOnlyList<Position>>> Polygons => _blocks.Select(block => (IReadOnlyList<Position>[])
        [[At(block.West, block.South), At(block.East, block.South), At(block.East, block.North), At(block.West, block.North)]]);

    public static Coast CoastOf(params Marina[] marinas) => Coast.FromPolygons("marinas", marinas.SelectMany(one => one.Polygons));

    public static Outcome<BerthPlan> Plan(BerthedPassage whole, int threads = 1) =>
        new BerthPlanner(whole, new PassagePlanner { Threads = threads }, TestContext.Current.CancellationToken).Plan();

    /// <summary>Plans, and asserts that the plan is one unbroken track from end to end, which keeps off some marinas.</summary>
    public static BerthPlan Sail(BerthedPassage whole, params Marina[] marinas)
    {
        Outcome<BerthPlan> outcome = Plan(whole);
        Assert.True(outcome.HasPlan, outcome.Reason?.Message);
        (Route route, HarbourRun[] runs) = outcome.Plan;
        Assert.Equal(whole.Passage.Departure, route.Departure);
        Assert.Equal(route.Duration.TotalSeconds, route.Waypoints.Sum(at => at.Leg?.Duration.TotalSeconds ?? 0), 0.001);
        foreach (HarbourRun run in runs)
        {
            List<Waypoint> own =
                [.. route.Waypoints.Where(at => at.Time >= run.Begins.AddSeconds(-0.01) && at.Time <= run.Ends.AddSeconds(0.01))];
            if (run.Kind == HarbourMove.Docking)
                Meets(run, run.Track[0], own[0].Position, route.Waypoints.Last(at => at.Time < own[0].Time).Leg!.Trace.Steps[^1]);
            else
                Lies(run, run.Track[0], whole.From!.Value, route.Leaves);
            Assert.Equal(own[^1].Time, run.Ends);
            if (run.Kind == HarbourMove.Departure)
                Meets(run, run.Track[^1], own[^1].Position, own[^1].Leg!.Trace.Steps[0]);
            else
                Lies(run, run.Track[^1], whole.To!.Value, route.Arrival);
            foreach ((HarbourFix fix, HarbourFix next) in run.Track.Zip(run.Track.Skip(1)))
            {
                // No step is farther, or changes the speed by more, than the boat could in the time.
                double seconds = next.TimeS - fix.TimeS, fastest = Math.Max(fix.Body.Velocity.Length, next.Body.Velocity.Length);
                Assert.InRange(1852 * Globe.DistanceNm(run.PlaceOf(fix), run.PlaceOf(next)), 0, (fastest + 0.1) * seconds);
                Assert.InRange((next.Body.Velocity - fix.Body.Velocity).Length, 0, 4 * seconds * whole.Boat.MaxThrustN / whole.Boat.MassKg);
                Assert.DoesNotContain(marinas, marina => marina.Touches(run.PlaceOf(fix), run.HeadingDeg(fix), whole.Boat));
            }
        }

        return outcome.Plan;
    }

    /// <summary>A place in its own metres.</summary>
    public Position At(double x, double y)
    {
        (double east, double north) =
            ((x * Globe.Cos(_turnDeg)) + (y * Globe.Sin(_turnDeg)), (y * Globe.Cos(_turnDeg)) - (x * Globe.Sin(_turnDeg)));
        return new(_origin.LatDeg + (north / 1852 / Globe.NmPerDeg),
            Math.IEEERemainder(_origin.LonDeg + (east / 1852 / Globe.NmPerDeg / Globe.Cos(_origin.LatDeg)), 360));
    }

    public (double X, double Y) Metres(Position place)
    {
        double north = (place.LatDeg - _origin.LatDeg) * 1852 * Globe.NmPerDeg;
        double east = Math.IEEERemainder(place.LonDeg - _origin.LonDeg, 360) * 1852 * Globe.NmPerDeg * Globe.Cos(_origin.LatDeg);
        return ((east * Globe.Cos(_turnDeg)) - (north * Globe.Sin(_turnDeg)), (east * Globe.Sin(_turnDeg)) + (north * Globe.Cos(_turnDeg)));
    }

    /// <summary>Two rectangles meet unless a side of one parts them.</summary>
    public bool Touches(Position place, double headingDeg, Motorboat boat)
    {
        (double x, double y) = Metres(place);
        (double sin, double cos) = (Globe.Sin(headingDeg - _turnDeg), Globe.Cos(headingDeg - _turnDeg));
        return _blocks.Exists(block =>
        {
            (double dx, double dy) = (((block.West + block.East) / 2) - x, ((block.South + block.North) / 2) - y);
            bool Overlap(double ux, double uy) => Math.Abs((dx * ux) + (dy * uy)) * 2
                < (Math.Abs(ux) * (block.East - block.West)) + (Math.Abs(uy) * (block.North - block.South))
                + (Math.Abs((ux * sin) + (uy * cos)) * boat.LengthM) + (Math.Abs((ux * cos) - (uy * sin)) * boat.BeamM);
            return Overlap(1, 0) && Overlap(0, 1) && Overlap(sin, cos) && Overlap(cos, -sin);
        });
    }

    private static void Lies(HarbourRun run, HarbourFix fix, Berth berth, DateTimeOffset time)
    {
        Assert.InRange(1852 * Globe.DistanceNm(run.PlaceOf(fix), berth.At), 0, 0.05);
        Assert.InRange(Globe.ApartDeg(run.HeadingDeg(fix), berth.HeadingDeg), 0, 0.5);
        Assert.InRange(fix.Body.Velocity.Length, 0, 0.01);
        Assert.Equal(time, run.Begins.AddSeconds(fix.TimeS), TimeSpan.FromMilliseconds(10));
    }

    private static void Meets(HarbourRun run, HarbourFix fix, Position place, LegStep atSea)
    {
        Assert.InRange(1852 * Globe.DistanceNm(run.PlaceOf(fix), place), 0, 0.06);
        Assert.InRange(Globe.ApartDeg(run.HeadingDeg(fix), 180 * double.Atan2Pi(atSea.Water.X, atSea.Water.Y)), 0, 0.5);
        Assert.InRange(((run.VelocityMs(fix) * (3600.0 / 1852)) - atSea.Water - atSea.Current).Length, 0, 0.03);
    }
}
