using Layline.Berthing;
using Layline.Docking;
using Layline.Geometry;
using Layline.Hydrography;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;
using static Layline.Tests.Berthing.Marina;

namespace Layline.Tests.Berthing;

public sealed class BerthTests
{
    private static readonly Position Home = Globe.Miles(0.2, 0.3), Away = Globe.Miles(4, 0.3);

    private static readonly Lazy<(Marina Marina, BerthedPassage Whole, BerthPlan Plan)> Docked = new(() =>
    {
        var marina = new Marina(Home, 5);
        BerthedPassage whole = Arriving(marina, Calm);
        return (marina, whole, Sail(whole, marina));
    });

    [Theory]
    [InlineData(1, 0, -30)]
    [InlineData(2, 0, -30)]
    [InlineData(3, 60, 10)]
    [InlineData(4, -17, 179.9995)]
    public void A_passage_between_random_marinas_is_one_track(int seed, double latDeg, double lonDeg)
    {
        (BerthedPassage whole, Marina[] marinas) = Between(seed, latDeg, lonDeg);
        Assert.Equal([HarbourMove.Departure, HarbourMove.Docking], Sail(whole, marinas).Runs.Select(run => run.Kind));
    }

    [Fact]
    public void The_hand_over_has_the_clearance_and_is_on_the_side_that_the_passage_takes()
    {
        (Marina marina, _, BerthPlan docked) = Docked.Value;
        Assert.InRange(-marina.Metres(docked.Runs[0].PlaceOf(docked.Runs[0].Track[0])).Y, 185, 300);
        Berth offTheShore = marina.Quay with { At = marina.At(400, -120) };
        double[] sides = Array.ConvertAll([-3000, 3000], x =>
        {
            BerthPlan plan = Sail(Leaving(marina, marina.At(x, -500), Calm) with { From = offTheShore }, marina);
            (double across, double off) = marina.Metres(plan.Runs[0].PlaceOf(plan.Runs[0].Track[^1]));
            Assert.InRange(-off, 185, 300);
            return across;
        });
        Assert.InRange(sides[1] - sides[0], 50, 1000);
    }

    [Fact]
    public void A_long_narrow_creek_is_motored_to_its_mouth()
    {
        var marina = new Marina(Home, 6, creekM: 800, gapM: 18);
        HarbourRun run = Sail(Leaving(marina, marina.At(0, -4000), Calm) with { SpeedKn = 3 }, marina).Runs[0];
        Assert.InRange(marina.Metres(run.PlaceOf(run.Track[^1])).Y, -1200, -808);
        Assert.All(run.Track.Where(fix => marina.Metres(run.PlaceOf(fix)).Y > -700), fix =>
            Assert.InRange(fix.Body.Velocity.Length, 0, 3.01 * 1852 / 3600));
    }

    [Fact]
    public void Two_berths_in_one_marina_are_one_manoeuvre()
    {
        var marina = new Marina(Home, 7);
        BerthPlan plan = Sail(Leaving(marina, marina.Quay.At, Calm) with { To = marina.Quay }, marina);
        Assert.Equal(HarbourMove.Shift, Assert.Single(plan.Runs).Kind);
        Assert.InRange(plan.Route.Distance.Metres, 10, 250);
    }

    [Fact]
    public void A_boat_that_sails_faster_than_she_motors_gathers_way()
    {
        var whole = new BerthedPassage(new(Home, Away, Weather.Start, Boats.Motor(12), Calm, Coast.None), Yacht) { From = new(Home, 90) };
        BerthPlan plan = Sail(whole);
        Assert.Equal(12, plan.Runs[0].Track[^1].Body.Velocity.Length * 3600 / 1852, 0.03);
        string caution = BerthCautions.About(whole, plan).Single(warning => warning.Code == "berth").Message;
        Assert.Contains("s of the departure are assumed", caution, StringComparison.Ordinal);
        Assert.Matches(@"`harbourSpeedKn` 4 is passed for \d+ m of the departure, at up to 12 kn", caution);
    }

    [Fact]
    public void A_wind_that_passes_its_limit_after_the_hand_over_leaves_no_plan()
    {
        // The mile takes a sixth of an hour, and the hand-over is over 100 m short of its end.
        var forecast = new Forecast(Weather.Wind((_, hour) => Flow.From(90, hour < 0.168 ? 5 : 12), [0, 0.165, 0.17, 48]));
        BerthedPassage whole = Mooring(forecast);
        Notice? reason = Plan(whole with { Passage = whole.Passage.WithLimit(Limit.WindKn, 10) }).Reason;
        Assert.Equal("limit", reason?.Code);
        Assert.Contains("`maxWindKn` 10 is not kept in the docking: the wind reaches 12 kn", reason!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_tank_that_is_advised_covers_the_docking()
    {
        BerthedPassage whole = Mooring(Calm);
        Outcome<BerthPlan> With(double litres) => Plan(whole with { Passage = whole.Passage with { Engine = new(6, 6, 60, litres) } });
        Notice? reason = With(9).Reason;
        Assert.Equal("limit", reason?.Code);
        Assert.StartsWith("`fuelTankLitres` 9 is not enough", reason!.Message, StringComparison.Ordinal);
        double advised = double.Parse(reason.Message.Split(' ')[^1].TrimEnd('.'), System.Globalization.CultureInfo.InvariantCulture);
        Assert.InRange(With(advised).Plan!.Route.FuelLitres!.Value, 10, advised);
    }

    [Fact]
    public void A_boat_that_can_sail_keeps_fuel_for_the_docking_and_says_so()
    {
        BerthedPassage whole = Mooring(new(Weather.Steady(0, 4)), Boats.Sloop);
        Outcome<BerthPlan> outcome = Plan(whole with { Passage = whole.Passage with { Engine = new(6, 6, 60, 8) } });
        Assert.InRange(outcome.Plan!.Route.FuelLitres!.Value, 1, 8);
        Assert.EndsWith("kept for harbour.", outcome.Warnings.Single(warning => warning.Code == "fuel-rationed").Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_passage_from_a_berth_to_itself_needs_a_mark()
    {
        BerthedPassage whole = Mooring(Calm);
        Assert.Equal("usage", Assert.Throws<InputException>(() => Plan(whole with { From = whole.To })).Code);
    }

    [Fact]
    public void A_boat_waits_for_the_weather_in_her_berth_and_docks_in_the_current_of_her_arrival()
    {
        // It blows 30 kn at sea until 03:00, and the stream runs only from 02:00.
        (Berth one, Berth other) = (new(Home, 45), new(Away, 90));
        var grid = new LatLonGrid(-0.2, 0.2, 41, -30.2, -29.8, 41);
        var forecast = new Forecast(
            Weather.Wind((at, hour) => Flow.From(0, hour <= 2 && Globe.EastNm(at) > 1.5 ? 30 : 6), Weather.Every(1, 12), grid),
            Weather.Current((_, hour) => Flow.Towards(90, hour < 2 ? 0 : 0.2), Weather.Every(1, 12), grid));
        PassageProblem passage = new PassageProblem(Home, Away, Weather.Start, Boats.Launch, forecast, Coast.None)
            .WithLimit(Limit.WindKn, 15);
        (Route route, HarbourRun[] runs) = Sail(new(passage, Yacht) { From = one, To = other });
        Assert.InRange((route.Leaves - Weather.Start).TotalHours, 2, 2.7);
        Assert.True(route.Waypoints[0].Leg!.IsWait);
        Assert.InRange(Globe.DistanceNm(Home, route.Waypoints[0].Position), 0, 1e-6);
        DockProblem last = runs[1].Stages[^1].Problem;
        Assert.Equal(0.2 * 1852 / 3600, last.Current.At(last.Goal.At, last.StartS).EastMs, 0.002);
    }

    [Fact]
    public void The_totals_cover_the_manoeuvres_and_a_deadline_is_for_the_berth()
    {
        BerthedPassage whole = Mooring(Calm);
        whole = whole with { Passage = whole.Passage with { Engine = new Engine(6, 6, litresPerHour: 4) } };
        (Route route, HarbourRun[] runs) = Sail(whole);
        double atSeaNm = Globe.DistanceNm(whole.Passage.From, runs[0].PlaceOf(runs[0].Track[0]));
        Assert.Equal(atSeaNm + (runs[0].DistanceM / 1852), route.Distance.NauticalMiles, 0.001);
        Assert.Equal((atSeaNm / 6) + (runs[0].DurationS / 3600), route.Duration.TotalHours, 0.001);
        Assert.Equal(4 * route.Duration.TotalHours, route.FuelLitres!.Value, 0.001);
        Assert.Equal("arrives-late",
            Plan(whole with { Passage = whole.Passage with { ArriveBy = route.Arrival.AddMinutes(-1) } }).Reason?.Code);
    }

    [Fact]
    public void The_times_in_a_wait_for_daylight_are_said_to_be_the_hand_overs()
    {
        // At 30°W on the equator, midnight UTC is ten in the evening.
        BerthedPassage whole = Mooring(Calm);
        Outcome<BerthPlan> outcome = Plan(whole with { Passage = whole.Passage with { ArriveInDaylight = true } });
        Assert.InRange((outcome.Plan!.Route.Arrival - Weather.Start).TotalHours, 8, 9);
        Assert.Contains("at the hand-overs", outcome.Warnings.Single(one => one.Code == "daylight").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_berth_behind_a_bar_needs_the_tide_and_waits_for_it()
    {
        // The boat needs 3 m. The basin has 1 m, and the tide of 4 m has risen by 2 m at 03:00.
        Berth berth = new(Globe.Miles(0.3, 0.3), 90);
        PassageProblem passage = new(Globe.Miles(3, 0.3), berth.At, Weather.Start, Boats.Launch, Calm, Coast.None);
        NauticalChart cell = Seabed.Cell([Seabed.Bank(0.2, 0.2, 0.4, 0.4, 1)]);
        BerthedPassage Over(PassageProblem tidal) =>
            new((tidal with { Charts = new([cell]), DraughtM = 2, UnderKeelM = 1 }).Sounded(movesEnds: false), Yacht) { To = berth };
        InputException refusal = Assert.Throws<InputException>(() => Plan(Over(passage)));
        Assert.Equal("too-shallow", refusal.Code);
        Assert.Contains("charted at 1 m", refusal.Message, StringComparison.Ordinal);
        (Route route, HarbourRun[] runs) = Sail(Over(passage.WithTide(new Seabed.Sine(berth.At, 4))));
        Assert.InRange((runs[0].Begins - Weather.Start).TotalHours, 3, 3.3);
        Assert.InRange((route.Leaves - Weather.Start).TotalHours, 2.4, 3);
        Assert.Contains(BerthCautions.About(runs[0].Harbour.Whole, new(route, runs)), warning =>
            warning.Message.Contains("the berth itself has less depth", StringComparison.Ordinal));
    }

    [Fact]
    public void A_berth_that_is_ashore_or_on_a_pontoon_is_refused_with_a_place_that_would_do()
    {
        var marina = new Marina(Home, 5);
        InputException Refusal(Berth berth) => Assert.Throws<InputException>(() => Plan(Arriving(marina, Calm) with { To = berth }));
        Assert.Equal("on-land", Refusal(new(marina.At(300, 100), 0)).Code);
        (double x, double y) = marina.Metres(marina.Quay.At);
        InputException tight = Refusal(marina.Quay with { At = marina.At(x, y + 1.5) });
        Assert.Equal("berth", tight.Code);
        double[] better = [.. tight.Message.Split(" at ")[^1].TrimEnd('.').Split(',').Select(text =>
            double.Parse(text, System.Globalization.CultureInfo.InvariantCulture))];
        Berth offered = marina.Quay with { At = new(better[0], better[1]) };
        Assert.False(marina.Touches(offered.At, offered.HeadingDeg, Yacht with { BeamM = 1.2 * Yacht.BeamM }));
        Assert.True(BerthFaults.Fits(new(Arriving(marina, Calm), offered, 0)));
    }

    [Fact]
    public void An_entrance_that_is_narrower_than_the_boat_is_no_way() =>
        Assert.Equal("no-waterway", Plan(Arriving(new Marina(Home, 5, gapM: 3.5), Calm)).Reason?.Code);

    [Fact]
    public void A_current_that_the_boat_cannot_stop_in_is_blamed()
    {
        Berth berth = new(Home, 0);
        var forecast = new Forecast(Weather.Steady(0, 0), Weather.Current((_, _) => Flow.Towards(90, 4.5), [0, 48]));
        var passage = new PassageProblem(Globe.Miles(-2, 0.3), Home, Weather.Start, Boats.Launch, forecast, Coast.None);
        Notice? reason = Plan(new(passage, Yacht with { MaxBowThrustN = 0 }) { To = berth }).Reason;
        Assert.Equal("cannot-dock", reason?.Code);
        Assert.Contains("in a current of 4.5 kn", reason!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Replay_refuses_a_plan_that_is_broken_anywhere()
    {
        (Marina marina, BerthedPassage whole, BerthPlan plan) = Docked.Value;
        HarbourRun run = plan.Runs[0];
        Assert.Null(BerthReplay.Fault(whole, plan));
        void Refuses(string words, BerthedPassage asked, HarbourRun? other = null) =>
            Assert.Contains(words, BerthReplay.Fault(asked, plan with { Runs = [other ?? run] }), StringComparison.Ordinal);
        HarbourRun Remade(DockPlan[] stages, double laterS = 0) => new(run.Kind, run.Harbour, run.Begins.AddSeconds(laterS), stages);
        Refuses("time jumps", whole, Remade(run.Stages, laterS: 1));
        Refuses("place jumps", whole, Remade(run.Stages[1..]));
        Refuses("stages do not meet", whole, Remade([run.Stages[0], .. run.Stages[2..]]));
        Refuses("heading jumps", whole with { To = marina.Slip with { HeadingDeg = marina.Slip.HeadingDeg + 2 } });
        Refuses("controls", whole with { Boat = Yacht with { MassKg = 9000 } });
        Refuses("not the forecast's", Arriving(marina, new Forecast(Weather.Steady(0, 5))));

        // A pile that no stage was told of.
        (double x, double y) = marina.Metres(run.PlaceOf(run.Track[run.Track.Count / 2]));
        Coast piled = Coast.FromPolygons("piled", [.. marina.Polygons, [[marina.At(x, y), marina.At(x + 0.3, y), marina.At(x, y + 0.3)]]]);
        Refuses("hull touches",
            whole with { Passage = new(whole.Passage.From, whole.Passage.To, Weather.Start, Boats.Launch, Calm, piled) });
    }

    [Fact]
    public void The_plan_does_not_depend_on_the_threads()
    {
        (_, BerthedPassage whole, BerthPlan onOne) = Docked.Value;
        Assert.Equal(onOne.Runs[0].Track, Plan(whole, threads: 3).Plan!.Runs[0].Track);
    }

    private static Forecast Calm => new(Weather.Steady(0, 0));

    /// <summary>A mile eastwards to a berth in open water.</summary>
    private static BerthedPassage Mooring(Forecast forecast, Polar? polar = null) =>
        new(new(Globe.Miles(-0.8, 0.3), Home, Weather.Start, polar ?? Boats.Motor(6), forecast, Coast.None), Yacht)
        { To = new(Home, 90) };

    private static BerthedPassage Leaving(Marina marina, Position to, Forecast forecast) =>
        new(new(marina.Slip.At, to, Weather.Start, Boats.Launch, forecast, CoastOf(marina)), Yacht) { From = marina.Slip };

    private static BerthedPassage Arriving(Marina marina, Forecast forecast) =>
        new(new(marina.At(0, -3000), marina.Slip.At, Weather.Start, Boats.Launch, forecast, CoastOf(marina)), Yacht) { To = marina.Slip };

    /// <summary>Odd seeds sail, and every third has no bow thruster.</summary>
    private static (BerthedPassage Whole, Marina[] Marinas) Between(int seed, double latDeg, double lonDeg)
    {
        var random = new Random(seed);
        Marina one = new(new(latDeg, lonDeg), 2 * seed),
            other = new(new(latDeg + 0.07, lonDeg), (2 * seed) + 1, creekM: seed % 4 == 2 ? 300 : 0);
        Flow set = Flow.Towards(random.Between(0, 360), random.Between(0, 0.4));
        var forecast = new Forecast(Weather.Steady(random.Between(0, 360), random.Between(6, 18), Weather.World),
            Weather.Current((_, _) => set, [0, 48], Weather.World));
        Berth to = random.Next(3) == 0 ? other.Quay : other.Slip;
        var passage = new PassageProblem(one.Slip.At, to.At, Weather.Start, seed % 2 == 0
            ? Boats.Launch : Boats.Sloop, forecast, CoastOf(one, other));
        return (new(passage, seed % 3 == 0 ? Yacht with { MaxBowThrustN = 0 } : Yacht) { From = one.Slip, To = to }, [one, other]);
    }
}
