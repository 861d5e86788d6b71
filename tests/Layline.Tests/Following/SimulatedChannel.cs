using Layline.Following;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Following;

/// <summary>A channel that runs north, with ragged banks, and a boat in it that steers the last heading that it was given.</summary>
internal sealed class SimulatedChannel
{
    private const double ReachNm = 0.25;

    private readonly Random _random;
    private readonly Follower _follower;

    /// <param name="seed">Gives the banks, the wind and the noise.</param>
    /// <param name="widthsNm">From east to west, at each quarter of a mile. The banks stand back from that by up to a fifth.</param>
    /// <param name="bendDeg">Each half mile turns by up to this much from north.</param>
    /// <param name="set">The current.</param>
    /// <param name="clearanceNm">The passage's.</param>
    /// <param name="windDeg">About where the wind is from.</param>
    public SimulatedChannel(int seed, double[] widthsNm, double bendDeg, Flow set, double clearanceNm, double windDeg = 0)
    {
        _random = new Random(seed);
        List<double> middles = [0];
        for (double slope = 0; middles.Count < widthsNm.Length; middles.Add(middles[^1] + (slope * ReachNm)))
            slope = middles.Count % 2 == 1 ? double.TanPi(_random.Between(-bendDeg, bendDeg) / 180) : slope;
        Position[] Bank(int side) =>
        [
            .. middles.Select((east, n) => Globe.Miles(east + (side * widthsNm[n] * _random.Between(0.5, 0.6)), n * ReachNm)),
            Globe.Miles(side * 50, (middles.Count - 1) * ReachNm), Globe.Miles(side * 50, 0),
        ];
        Chart = new(Globe.Miles(0, 0), Globe.Miles(middles[^1], (middles.Count - 1) * ReachNm), [Bank(-1), Bank(1)]);
        FlowField wind = Weather.Steady(windDeg + _random.Between(-12, 12), _random.Between(9, 16));
        Boat = new SimulatedBoat(Chart.A, SimulatedRace.Polar, wind, seed) { Set = set };
        PassageProblem course = SimulatedRace.Laid(Chart.A, Chart.B, [], Chart.Coast);
        _follower = new Follower(course with { Clearance = Distance.FromNauticalMiles(clearanceNm) },
            new Forecast(wind, Weather.Current((_, _) => set, [0, 48])));
    }

    public Chart Chart { get; }

    public SimulatedBoat Boat { get; }

    /// <summary>The nearest that the boat has truly come to land.</summary>
    public double OffingNm => Boat.Track.Zip(Boat.Track.Skip(1)).Min(step => Chart.OffingNm(step.First, step.Second));

    /// <summary>The status at each fix, which is up to 4 m out, until the boat finishes or the advice stops.</summary>
    public List<FollowStatus> Sail(int mostFixes = 500)
    {
        List<FollowStatus> seen = [];
        double Scatter() => _random.Between(-0.0015, 0.0015);
        while (seen.Count < mostFixes)
        {
            Position at = Globe.Miles(Globe.EastNm(Boat.Position) + Scatter(), Globe.NorthNm(Boat.Position) + Scatter());
            seen.Add(SimulatedRace.Hear(_follower, new(Boat.Time, at) { HeadingDeg = seen.Count == 0 ? null : Boat.HeadingDeg }));
            if (seen[^1].Guidance is not { } guidance)
                break;
            Boat.Sail(guidance.HeadingDeg);
        }

        return seen;
    }
}
