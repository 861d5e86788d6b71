using Layline.Following;
using Layline.Formats.Aboard;
using Layline.Formats.Download;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Following;

/// <summary>A triangle of 27 nm, in a wind that differs by its seed from the forecast.</summary>
internal sealed class SimulatedRace
{
    public static readonly Position Start = Globe.Miles(0, 0), Finish = Globe.Miles(0.5, -0.5);

    public static readonly Waymark[] Marks =
        [new(Globe.Miles(0, 9), Rounding.Port) { Name = "Top" }, new(Globe.Miles(-7, 4), Rounding.Port) { Name = "Wing" }];

    public static readonly Polar Polar = Demo.Polar();

    private static readonly LatLonGrid Grid = new(-1, 1, 9, -31, -29, 9);
    private static readonly PassagePlanner Planner = new() { Threads = 1 };

    /// <summary>The forecast is 8° to 20° and up to a fifth out, and that error drifts by up to 2° an hour.</summary>
    public SimulatedRace(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        (double fromDeg, double knots, double turnDeg) = (Between(0, 360), Between(9, 16), Between(-4, 4));
        (double veerDeg, double scale, double driftDeg) = (Between(8, 20) * (seed % 2 == 0 ? 1 : -1), Between(0.8, 1.2), Between(-2, 2));
        Foretold = (at, hour) => Flow.From(fromDeg + (turnDeg * hour) + (0.4 * Globe.EastNm(at)), knots + (0.05 * Globe.NorthNm(at)));
        Forecast = new Forecast(Weather.Wind(Foretold, Weather.Every(3, 24), Grid));
        Truth = Weather.Wind((at, hour) => Flow.From(Foretold(at, hour).FromDeg + veerDeg + (driftDeg * hour),
            scale * Foretold(at, hour).SpeedKn), Weather.Every(1, 24), Grid);
        Boat = new SimulatedBoat(Start, Polar, Truth, seed);
    }

    public Func<Position, double, Flow> Foretold { get; }

    public Forecast Forecast { get; }

    public FlowField Truth { get; }

    public SimulatedBoat Boat { get; }

    /// <summary>The time of a router that knew the true wind.</summary>
    public double BestHours => Planner.Plan(Laid(Start, Finish, Marks).Variant(Weather.Start, Polar, new(Truth))).Plan!.Duration.TotalHours;

    /// <summary>When the boat truly came nearest to the finish. Its instruments may have been silent then.</summary>
    public double SailedHours => Boat.Track.Index().Skip(Boat.Track.Count / 2).MinBy(at => Globe.DistanceNm(at.Item, Finish)).Index
        * SimulatedBoat.StepS / 3600;

    public static PassageProblem Laid(Position from, Position to, Waymark[] marks, Coast? coast = null) =>
        new(from, to, Weather.Start, Polar, ForecastRequest.Calm(DateTimeOffset.MinValue), coast ?? Coast.None) { Via = marks };

    /// <summary>Gives a follower a fix, and makes any plan that is then due.</summary>
    public static FollowStatus Hear(Follower follower, BoatFix fix)
    {
        follower.Hear(fix);
        while (follower.Order() is { } order)
            follower.Take(order.Run(Planner, TestContext.Current.CancellationToken));
        return follower.Status(isStale: false);
    }

    /// <summary>Sails a boat by a follower's advice, through its sentences, and gives the status at each good fix.</summary>
    public static IEnumerable<FollowStatus> Sail(SimulatedBoat boat, Follower follower)
    {
        (var feed, var filter) = (new NmeaFeed(new Sensors()), new FixFilter(25));
        for (FollowStatus? status = null; status?.State != FollowState.Finished; boat.Sail(status?.Guidance?.HeadingDeg))
        {
            Assert.True(boat.Time < Weather.Start.AddHours(24), "The boat never finishes.");
            foreach (string line in boat.IsSilent ? [] : boat.Sentences())
            {
                if (feed.Hear(line, boat.Time) is { } fix && filter.Accepts(fix))
                    yield return status = Hear(follower, fix);
            }
        }
    }

    /// <summary>Asserts from the boat's own track that it went round both marks, by the angle that it swept about each.</summary>
    public void AssertSailed()
    {
        Assert.InRange(Boat.Track.Skip(Boat.Track.Count / 2).Min(at => Globe.DistanceNm(at, Finish)), 0, 0.05);
        foreach (Waymark mark in Marks)
        {
            // A boat that passed within 60 m is taken to have seen the mark, and left it on the right side.
            double sweptDeg = Boat.Track.Append(Start).Zip(Boat.Track.Skip(1).Append(Start),
                (a, b) => Math.IEEERemainder(Globe.CourseDeg(mark.At, b) - Globe.CourseDeg(mark.At, a), 360)).Sum();
            Assert.True(sweptDeg < -300 || Boat.Track.Min(at => Globe.DistanceNm(at, mark.At)) < 0.033, $"{mark.Name} is missed.");
        }
    }
}
