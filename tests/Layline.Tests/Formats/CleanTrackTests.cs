using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Support;
using static System.FormattableString;

namespace Layline.Tests.Formats;

public sealed class CleanTrackTests
{
    [Theory]
    [InlineData(1, 5)]
    [InlineData(60, 5)]
    [InlineData(600, 35)]
    [InlineData(3600, 6)]
    public void Strays_are_dropped_wherever_they_fall_and_true_fixes_never(int stepS, double knots)
    {
        var random = new Random(stepS);
        for (int trial = 0; trial < 40; trial++)
        {
            List<ListedPoint> truth = Sailed(random, 150, stepS, knots), logged = [.. truth];
            Assert.Empty(Clean(truth).Warnings);

            // Bursts at either end and in the middle, each at one false place, which is 0°, 0° for a third of them.
            HashSet<int> spoilt = [];
            foreach (int first in (int[])[0, random.Next(30, 90), 147])
            {
                double offDeg = (3 + (stepS * knots / 300)) * (random.Next(2) == 0 ? 1 : -1);
                Position at = truth[first].Position, wrong = random.Next(3) == 0 ? default : new(at.LatDeg / 2, at.LonDeg + offDeg);
                foreach (int n in Enumerable.Range(first, first is 0 or 147 ? 3 : random.Next(1, stepS > 60 ? 4 : 25)).Where(spoilt.Add))
                    logged[n] = logged[n] with { Position = wrong };
            }

            if (trial % 2 == 1)
                logged.Reverse();
            CleanTrack track = Clean(logged);
            Assert.Equal(truth.Where((_, n) => !spoilt.Contains(n)), track.Points);
            Assert.Contains(track.Warnings, warning => warning.Code == "bad-fix");
        }
    }

    [Fact]
    public void A_stray_that_a_fast_boat_could_reach_is_dropped_from_a_slow_ones_track()
    {
        CleanTrack track = Clean(Enumerable.Range(0, 7).Select(n => At(40 + (n / 10.0), n == 4 ? -34.5 : -35, n)));
        Assert.All(track.Points, point => Assert.Equal(-35, point.Position.LonDeg));
        Expect.Warning(track.Warnings, "bad-fix", "24 kn", "1 of its 7 fixes");
    }

    [Fact]
    public void One_fast_leg_is_kept_with_a_warning()
    {
        CleanTrack track = Clean([At(40, -35, 0), At(40.1, -35, 1), At(40.2, -35, 2), At(40.3, -35, 3), At(40.7, -35, 4)]);
        Assert.Equal(5, track.Points.Length);
        Expect.Warning(track.Warnings, "bad-fix", "24 kn", "Check");
    }

    [Fact]
    public void A_track_may_truly_pass_through_zero()
    {
        CleanTrack track = Clean([At(0, -0.1, 0), At(0, 0, 1), At(0, 0.1, 2)]);
        Assert.Equal((3, 0), (track.Points.Length, track.Warnings.Count));
    }

    [Fact]
    public void Shuffled_rows_are_sorted_but_a_fix_with_a_wrong_time_is_dropped()
    {
        ListedPoint[] truth = [.. Enumerable.Range(0, 8).Select(n => At(40 + (n / 10.0), -35, n))];
        Assert.Equal(truth, Clean([.. truth[4..], .. truth[..4]]).Points);
        Assert.Equal([.. truth[..3], .. truth[4..]], Clean([.. truth[..3], At(40.3, -35, 9000), .. truth[4..]]).Points);
    }

    [Fact]
    public void A_last_fix_from_another_year_has_a_warning() =>
        Expect.Warning(Clean([At(40, -35, 0), At(40.1, -35, 1), At(40.2, -35, 9000)]).Warnings, "bad-fix", "2026-06-01 01:00", "dates");

    [Fact]
    public void Times_that_were_rounded_to_the_minute_make_no_strays()
    {
        CleanTrack track = Clean(Enumerable.Range(0, 601).Select(s => At(40 + (s * 20 / 3600.0 / 60), -35, s / 60 / 60.0)));
        Assert.Equal((11, 0), (track.Points.Length, track.Warnings.Count));
    }

    [Fact]
    public void Two_boats_in_one_track_are_refused() => Expect.Error("track",
        () => TrackFile.Read(Csv(Enumerable.Range(0, 12).Select(n => At(40 + (n / 100.0), n % 2 == 0 ? -35 : -20, n / 10.0))), null),
        "jumps", "6 of its 12 fixes");

    [Fact]
    public void With_no_times_a_spike_is_only_named()
    {
        CleanTrack track = Clean(((double[])[40, 40.1, 45, 40.2, 40.3]).Select(lat => new ListedPoint(new(lat, -35), null, null)));
        Assert.Equal(5, track.Points.Length);
        Expect.Warning(track.Warnings, "bad-fix", "45°00.0'N");
    }

    [Theory]
    [InlineData("lat,lon\n40,-35\n40.25,-35.5\n45,-30\n40.75,-35.5\n41,-35", 1)]
    [InlineData("lat,lon\n45,-30\n40,-35\n40.25,-35.5\n40.75,-35.5\n41,-35", 0)]
    [InlineData("name,lat,lon\nA,40,-35\nB,40.25,-35.5\nC,45,-30\nD,40.75,-35.5\nE,41,-35", 0)]
    public void Bare_positions_may_have_a_stray_too(string text, int warnings) =>
        Assert.Equal(warnings, TrackFile.Read(TextFiles.Of(text), null).Warnings.Count(warning => warning.Code == "bad-fix"));

    [Fact]
    public void A_replay_and_a_race_both_get_the_true_track()
    {
        InputFile file = Csv([At(41, -35, 10), At(45, -30, 5.1), At(40.5, -35, 5), At(40.2, -35, 2), At(40, -35, 0)]);
        var replayed = TrackFile.Read(file, null);
        Assert.Equal([40, 40.2, 40.5, 41], replayed.Points.Select(point => point.LatDeg));
        Assert.Equal(["file-assumed", "bad-fix"], replayed.Warnings.Select(warning => warning.Code));
        List<Notice> warnings = [];
        SailedTrack raced = Assert.Single(SailedTrack.Read(file, warnings.Add));
        Assert.Equal((60, 10), (Math.Round(raced.Distance.NauticalMiles), raced.Duration?.TotalHours));
        Assert.Equal(replayed.Warnings, warnings);
    }

    private static ListedPoint At(double lat, double lon, double hours) =>
        new(new Position(lat, lon), GribFixture.DefaultRun.AddSeconds(Math.Round(hours * 3600)), null);

    private static CleanTrack Clean(IEnumerable<ListedPoint> points) => new(new PointList(ListKind.Track, null, [.. points]), "given");

    private static InputFile Csv(IEnumerable<ListedPoint> points) => TextFiles.Of(
        "time,lat,lon\n" + string.Concat(points.Select(at => Invariant($"{at.Time:O},{at.Position.LatDeg},{at.Position.LonDeg}\n"))));

    /// <summary>A boat that tacks, speeds up and slows down near 180°, with ten metres of jitter.</summary>
    private static List<ListedPoint> Sailed(Random random, int count, int stepS, double knots)
    {
        var at = new ChartPoint(179.9, -50);
        return [.. Enumerable.Range(0, count).Select(n =>
        {
            at = at.Moved(new Vector(0.8, n / 7 % 2 == 0 ? 0.6 : -0.6) * (knots * (0.5 + random.NextDouble()) * stepS / 3600));
            Position seen = at.Moved(new Vector(random.NextDouble(), random.NextDouble()) * 0.005).Position;
            return At(seen.LatDeg, seen.LonDeg, n * stepS / 3600.0);
        })];
    }
}
