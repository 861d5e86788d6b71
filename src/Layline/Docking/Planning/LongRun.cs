using Layline.Geometry;
using Layline.Sea;
using Layline.Search;

namespace Layline.Docking.Planning;

/// <summary>
/// Guesses for a docking from far off. The boat runs along the <see cref="MidChannel"/>, bow first, as fast as its bends allow. At an end
/// where it is not under way along that line, the first or last few lengths are sketched as a docking of their own.
/// </summary>
internal sealed class LongRun
{
    private const double ManoeuvreLengths = 4, SpacingLengths = 0.25;

    private readonly DockProblem _dock;
    private readonly WorkerPool _pool;
    private readonly SearchBudget _budget;
    private readonly CancellationToken _cancellation;
    private readonly DockPace _pace;
    private readonly Dictionary<(double Strength, int End), List<SolverPath>> _manoeuvres = [];

    // The run, between the manoeuvres: its places, and the speed over the ground at each.
    private readonly Vector[] _places = [];
    private readonly double[] _speedsMs = [];
    private readonly bool _leaves, _enters;

    public LongRun(DockProblem dock, WorkerPool pool, SearchBudget budget, CancellationToken cancellation)
    {
        (_dock, _pool, _budget, _cancellation, _pace) = (dock, pool, budget, cancellation, new DockPace(dock));
        var channel = new MidChannel(dock);
        (Vector start, Vector goal) = (dock.Start.At.Vector, dock.Goal.At.Vector);
        (Vector from, Vector to) = (Lead(channel, start, dock.StartMotion, 1), Lead(channel, goal, dock.GoalMotion, -1));
        if (channel.Find(from, to) is not { } line)
            return;
        Vector[] places = Rounded(channel, [start, .. line, goal]);
        _leaves = !IsUnderWay(dock.Start, dock.StartMotion, places[2] - start);
        _enters = !IsUnderWay(dock.Goal, dock.GoalMotion, goal - places[^3]);
        int ends = Math.Min((int)(ManoeuvreLengths / SpacingLengths), (places.Length / 2) - 2);
        (int first, int last) = (_leaves ? ends : 0, places.Length - (_enters ? ends : 0));
        (_places, _speedsMs) = (places[first..last], Speeds(places)[first..last]);
    }

    /// <summary>Some of the guesses, in order of promise. There are none if there is no channel.</summary>
    public List<InitialGuess> Guesses(int skip, int take, double strength)
    {
        if (_places.Length == 0)
            return [];
        SolverPath?[] departures = _leaves ? [.. Manoeuvres(0, strength)] : [null];
        SolverPath?[] arrivals = _enters ? [.. Manoeuvres(_places.Length - 1, strength)] : [null];
        return [.. departures.SelectMany(departure => arrivals.Select(arrival => (departure, arrival)))
            .OrderBy(pair => (pair.departure?.Score ?? 0) + (pair.arrival?.Score ?? 0)).Skip(skip).Take(take)
            .Select(pair => Join(pair.departure, pair.arrival, strength))];
    }

    private bool IsUnderWay(Pose pose, BoatMotion motion, Vector line) =>
        Vector.Towards(pose.HeadingDeg).Dot(line.Unit) > 0.7 && motion.Velocity.Vector.Dot(line.Unit) > 0.3 * _pace.CruiseMs;

    /// <summary>How far a boat carries its way before it can turn, or short of that if the water ends.</summary>
    private Vector Lead(MidChannel channel, Vector place, BoatMotion motion, int sign)
    {
        (double speedMs, double strideM) = (motion.Velocity.SpeedMs, SpacingLengths * _dock.Boat.LengthM);
        Vector stride = motion.Velocity.Vector.Unit * (sign * strideM);
        double leftM = Math.Min(speedMs * speedMs / (4 * _pace.AccelerationMs2), 10 * _dock.Boat.LengthM);
        for (; leftM > strideM && channel.RoomAt(place + stride) > _dock.Boat.LengthM + _dock.MarginM; leftM -= strideM)
            place += stride;
        return place;
    }

    /// <summary>Places evenly along a line, with its corners rounded as far as there is room.</summary>
    private Vector[] Rounded(MidChannel channel, List<Vector> line)
    {
        Vector[] places = Spaced([.. line]);
        double[] slackM = Array.ConvertAll(places, place => Math.Max(0.4 * (channel.RoomAt(place) - _dock.MarginM), 0));
        Vector[] rounded = [.. places];
        for (int pass = 0; pass < 40; pass++)
        {
            for (int n = 1; n < places.Length - 1; n++)
            {
                Vector shift = ((rounded[n - 1] + rounded[n] + rounded[n + 1]) * (1.0 / 3)) - places[n];
                rounded[n] = places[n] + (shift.Length > slackM[n] ? shift.Unit * slackM[n] : shift);
            }
        }

        return Spaced(rounded);
    }

    private Vector[] Spaced(Vector[] line)
    {
        double totalM = line.Skip(1).Select((to, n) => (to - line[n]).Length).Sum(), pastM = 0;
        var places = new Vector[(int)(totalM / (SpacingLengths * _dock.Boat.LengthM)) + 2];
        for (int n = 0, leg = 0; n < places.Length; n++, pastM += totalM / (places.Length - 1))
        {
            for (; leg < line.Length - 2 && pastM > (line[leg + 1] - line[leg]).Length; leg++)
                pastM -= (line[leg + 1] - line[leg]).Length;
            places[n] = line[leg] + ((line[leg + 1] - line[leg]).Unit * pastM);
        }

        return places;
    }

    /// <summary>The cruising speed, less in bends, and changing no faster than the boat would from the speeds at the ends.</summary>
    private double[] Speeds(Vector[] places)
    {
        (double[] speeds, double spacingM) = (new double[places.Length], (places[1] - places[0]).Length);
        double gain = 2 * _pace.AccelerationMs2 * spacingM;
        for (int n = 1; n < places.Length - 1; n++)
        {
            Vector set = _dock.Current.At(places[n], _dock.StartS), bend = places[n - 1] + places[n + 1] - (places[n] * 2);
            double cruiseMs = Math.Max(_pace.CruiseMs, 1.5 * set.Length) + (0.7 * set.Dot((places[n + 1] - places[n - 1]).Unit));
            double bendMs = spacingM * Math.Sqrt(0.5 * _pace.AccelerationMs2 / (bend.Length + 1e-12));
            speeds[n] = Math.Min(Math.Min(cruiseMs, bendMs), 0.95 * _dock.MaxSpeedMs ?? 1e9);
        }

        (double firstMs, double lastMs) = (_dock.StartMotion.Velocity.SpeedMs, _dock.GoalMotion.Velocity.SpeedMs);
        (speeds[0], speeds[^1]) = (firstMs, lastMs);
        for (int n = 1; n < places.Length; n++)
            speeds[n] = Math.Min(speeds[n], Math.Sqrt((speeds[n - 1] * speeds[n - 1]) + (0.5 * gain)));
        for (int n = places.Length - 2; n >= 0; n--)
            speeds[n] = Math.Min(speeds[n], Math.Sqrt((speeds[n + 1] * speeds[n + 1]) + (0.5 * gain)));
        for (int n = 0; n < places.Length; n++)
        {
            double square = Math.Max((firstMs * firstMs) - (n * 1.5 * gain), (lastMs * lastMs) - ((places.Length - 1 - n) * gain));
            speeds[n] = Math.Sqrt(Math.Max(speeds[n] * speeds[n], square));
        }

        return speeds;
    }

    private Vector Velocity(int n) => (_places[Math.Min(n + 1, _places.Length - 1)] - _places[Math.Max(n - 1, 0)]).Unit * _speedsMs[n];

    /// <summary>The heading that makes good the run, across the current.</summary>
    private double Heading(int n, double strength)
    {
        Vector velocity = Velocity(n), set = _dock.Current.At(_places[n], _dock.StartS) * strength;
        Vector water = velocity - (set.Length > 0.7 * velocity.Length ? set.Unit * (0.7 * velocity.Length) : set);
        return Math.Atan2(water.X, water.Y);
    }

    /// <summary>Sketches from the start to the first place of the run, or from the last to the goal. Traffic is left out.</summary>
    private List<SolverPath> Manoeuvres(int end, double strength)
    {
        if (_manoeuvres.TryGetValue((strength, end), out List<SolverPath>? known))
            return known;
        var pose = new Pose(new PlanePoint(_places[end]), Heading(end, strength) / Earth.RadiansPerDeg);
        var motion = new BoatMotion(new Velocity(Velocity(end).X, Velocity(end).Y));
        DockProblem part = _dock with { DurationS = null, Obstacles = [.. _dock.Obstacles.Where(obstacle => !obstacle.Moves)] };
        part = end == 0 ? part with { Goal = pose, GoalMotion = motion }
            : part with { Start = pose, StartMotion = motion, StartS = _dock.StartS + _pace.UsualS - (10 * _pace.ResponseS) };
        var solver = new CoarseSolver(part, new DockPace(part).UsualS, _pool, _budget, _cancellation);
        List<SolverPath> all = solver.Sketch(InitialGuess.RoundObstacles(part, spareLengths: 1.5, ways: 4, _pool), strength);
        if (!all.Exists(sketch => sketch.IsPromising))
            all.AddRange(solver.Sketch(InitialGuess.InOpenWater(part, new DockPace(part).UsualS), strength));
        return _manoeuvres[(strength, end)] = all;
    }

    private InitialGuess Join(SolverPath? departure, SolverPath? arrival, double strength)
    {
        List<HullPose> way = [new(_dock.Start.At.Vector, _dock.Start.HeadingDeg * Earth.RadiansPerDeg)];
        List<double> timesS = [0];
        void Add(Vector place, double rad, double seconds)
        {
            way.Add(new HullPose(place, way[^1].Rad + Math.IEEERemainder(rad - way[^1].Rad, Math.Tau)));
            timesS.Add(timesS[^1] + seconds);
        }

        void Follow(SolverPath? sketch)
        {
            for (int stage = 1; stage <= sketch?.Problem.Stages; stage++)
                Add(new Vector(sketch[stage][0], sketch[stage][1]), sketch[stage][2], sketch.DurationS / sketch.Problem.Stages);
        }

        Follow(departure);
        for (int n = 1; n < _places.Length; n++)
            Add(_places[n], Heading(n, strength), 2 * (_places[n] - _places[n - 1]).Length / (_speedsMs[n - 1] + _speedsMs[n]));
        Follow(arrival);
        Add(_dock.Goal.At.Vector, _dock.Goal.HeadingDeg * Earth.RadiansPerDeg, 1e-6);
        return new InitialGuess(way) { TimesS = [.. timesS] };
    }
}
