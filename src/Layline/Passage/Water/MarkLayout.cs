using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>
/// A passage's marks on one chart, whose longitudes run on round the globe, and the pins that hold a track to them. To leave a mark to one
/// side is to sweep an angle round it, from the place before to the place after. A track that does so crosses every ray in that angle.
/// </summary>
internal sealed class MarkLayout
{
    // Rays are this close, so that a leg from one to the next cannot pass the wrong side. The chord between two joints that are this many
    // clearances from a mark keeps one clearance from it.
    private const double WidestSectorDeg = 100, Offing = 1.6, LeastRoomNm = 0.01;

    // A boat that is within this share of a sector of a ray has crossed it.
    private const double Sliver = 1e-3;

    // Far enough for a ray to reach water from the middle of any island, and for a wall not to be worth going round.
    private const double FarNm = 2000;

    private readonly PassageProblem _passage;
    private readonly ChartPoint[] _places;
    private readonly double[] _sweepsDeg, _sectors;

    public MarkLayout(PassageProblem passage, ForecastArea area)
    {
        (_passage, Count) = (passage, passage.Via.Count);
        (_places, _sweepsDeg, _sectors) = (new ChartPoint[Count + 2], new double[Count], new double[Count]);
        ChartPoint Place(Position position, ChartPoint near) => area.IsGlobal ? ChartPoint.Of(position, near.Lon) : area.Place(position);
        _places[0] = area.Place(passage.Start);
        var lines = new Pin[Count];
        for (int mark = 0; mark < Count; mark++)
        {
            ChartPoint at = Place(passage.MarkPlace(mark), _places[mark]);
            lines[mark] = new Pin(mark, at, passage.Via[mark].OtherEnd is { } end ? Place(end, at) : at);
            _places[mark + 1] = lines[mark].Slides ? lines[mark].At(0.5) : at;
        }

        _places[^1] = Place(passage.Finish, _places[^2]);
        Pins = [.. lines.SelectMany(line => passage.Via[line.Mark].Leave == Rounding.Through ? [line] : Rays(line.Mark))];
        if (passage.Behind is { } last && Place(last.At, _places[0]) is var left)
        {
            Vector boat = ShoreEdges.Plane(left, _places[0]), on = ShoreEdges.Plane(left, _places[1]);
            Behind = (left, last.Turn * MarkedCourse.SweepDeg(last, boat, on));
        }

        Area = area.Round(_places.Min(place => place.Lon), _places.Max(place => place.Lon));
    }

    public int Count { get; }

    /// <summary>In the order in which a track meets them.</summary>
    public Pin[] Pins { get; }

    /// <summary>The mark that the boat is leaving, and the angle that it has still to sweep round it, anticlockwise.</summary>
    public (ChartPoint At, double SweepDeg)? Behind { get; }

    /// <summary>
    /// The pin at which the boat has left that mark. If it is far short, the next mark's first rays lie before that one, or right through
    /// it, and a track could still pass it on either side from those.
    /// </summary>
    public int LeavingPin { get; private set; }

    /// <summary>An area that holds the whole route.</summary>
    public ForecastArea Area { get; }

    /// <summary>A mark, or the middle of a gate. The start is number −1, and the finish follows the last mark.</summary>
    public ChartPoint PlaceOf(int mark) => _places[mark + 1];

    /// <summary>The angle that a track sweeps round a mark, anticlockwise. Zero for a gate, or a mark to pass through.</summary>
    public double SweepDeg(int mark) => _sweepsDeg[mark];

    /// <summary>The numbers of a mark's first and last pins.</summary>
    public (int First, int Last) PinsOf(int mark) =>
        (Array.FindIndex(Pins, pin => pin.Mark == mark), Array.FindLastIndex(Pins, pin => pin.Mark == mark));

    /// <summary>Where in a track each pin's joint is, or null if one is missing or out of order.</summary>
    public int[]? Joints(List<ChartPoint> track)
    {
        int[] joints = new int[Pins.Length];
        for (int pin = 0, at = 0; pin < Pins.Length; pin++)
        {
            if ((joints[pin] = at = track.FindIndex(at, Pins[pin].Holds)) < 0)
                return null;
        }

        return joints;
    }

    /// <summary>The part of a track from the mark before one to the mark after it, by the numbers of its ends.</summary>
    public (int From, int To) Span(int mark, int[] joints, int places)
    {
        (int first, int last) = PinsOf(mark);
        return (first == 0 ? 0 : joints[first - 1], last == Pins.Length - 1 ? places - 1 : joints[last + 1]);
    }

    /// <summary>The marks at the ends of the stretch that leads to a pin, or after the last pin to the finish.</summary>
    public (int From, int To) EndsOf(int pin) => (pin == 0 ? -1 : Pins[pin - 1].Mark, pin == Pins.Length ? Count : Pins[pin].Mark);

    /// <summary>A mark or an end as a message names it, after "the".</summary>
    public string Words(int mark) =>
        mark < 0 ? _passage.EndNames.Start : mark == Count ? _passage.EndNames.Finish : _passage.MarkWords(mark);

    /// <summary>The reason for having no route when no water leads to a pin that slides.</summary>
    public Notice Unreachable(int pin)
    {
        (int from, int to) = EndsOf(pin);
        return new Notice(Codes.MarkUnreachable, $"no way was found inside {_passage.Forecast.Wind.Name}, clear of land and any zones, "
            + $"from the {Words(from)} {(SweepDeg(to) == 0 ? "to" : "round that side of")} the {Words(to)}, {_passage.Via[to].At}. "
            + "Check its position and side, or use a larger forecast or less clearance.");
    }

    /// <summary>
    /// Walls that keep the stretch to a pin from coming round a mark the wrong way: behind each mark as seen from the stretch's other end,
    /// or between two rays of one mark, from the middle of their sector.
    /// </summary>
    public List<List<ChartPoint>> Walls(int pin)
    {
        (int from, int to) = EndsOf(pin);
        List<List<ChartPoint>> walls = [];
        if (pin <= LeavingPin && Behind is var (left, sweepDeg))
            walls.Add([left, Reach(left, Turned(ShoreEdges.Plane(left, PlaceOf(-1)).Unit, 180 + (sweepDeg / 2)), FarNm)]);
        if (from == to)
            return [.. walls, Wall(PlaceOf(to), Out(to, pin - PinsOf(to).First + 0.5))];
        foreach ((int mark, int other) in (ReadOnlySpan<(int, int)>)[(from, to), (to, from)])
        {
            if (mark >= 0 && mark < Count && SweepDeg(mark) != 0)
                walls.Add(Wall(PlaceOf(mark), PlaceOf(other)));
        }

        return walls;
    }

    /// <summary>A wall from a place, directly away from another.</summary>
    private static List<ChartPoint> Wall(ChartPoint from, ChartPoint behind) =>
        [from, Reach(from, ShoreEdges.Plane(from, behind).Unit * -1, FarNm)];

    /// <summary>A place in a direction from a mark: that of the one before, turned by some sectors. The first may be a part.</summary>
    private ChartPoint Out(int mark, double sectors)
    {
        double share = (sectors - (Math.Ceiling(_sectors[mark]) - _sectors[mark])) / _sectors[mark];
        Vector back = ShoreEdges.Plane(PlaceOf(mark), PlaceOf(mark - 1)).Unit;
        double rangeNm = Math.Max(PlaceOf(mark).OffsetTo(PlaceOf(mark - 1)).Length, PlaceOf(mark).OffsetTo(PlaceOf(mark + 1)).Length);
        return Reach(PlaceOf(mark), Turned(back, share * _sweepsDeg[mark]), Math.Max(rangeNm, FarNm));
    }

    private static Vector Turned(Vector direction, double anticlockwiseDeg)
    {
        (double sin, double cos) = double.SinCosPi(anticlockwiseDeg / 180);
        return (direction * cos) - (direction.Right * sin);
    }

    private double OffingNm => Offing * Math.Max(_passage.Clearance.NauticalMiles, LeastRoomNm);

    /// <summary>The end of a straight line on the chart, cut short of the poles and of half the globe.</summary>
    private static ChartPoint Reach(ChartPoint from, Vector direction, double nm)
    {
        double east = direction.X / ChartPoint.CosLat(from.Lat), north = direction.Y;
        double toPole = (PassageProblem.MaxLatDeg + 1 - (Math.Sign(north) * from.Lat)) / Math.Abs(north);
        double degrees = Math.Min(nm / Earth.NmPerDeg, Math.Min(toPole, 90 / Math.Abs(east)));
        return new ChartPoint(from.Lon + (east * degrees), from.Lat + (north * degrees));
    }

    private Pin[] Rays(int mark)
    {
        ChartPoint at = PlaceOf(mark);
        Vector back = ShoreEdges.Plane(at, PlaceOf(mark - 1)), on = ShoreEdges.Plane(at, PlaceOf(mark + 1));
        double sweep = _passage.Via[mark].Turn * MarkedCourse.SweepDeg(_passage.Via[mark], back, on);
        _sweepsDeg[mark] = sweep == 0 ? _passage.Via[mark].Turn * Sliver : sweep;

        // A boat that is part-way round has the whole course's rays that are still ahead of it, so that they do not move as it does.
        double wholeDeg = _passage.Via[mark].WholeDeg ?? Math.Abs(_sweepsDeg[mark]);
        double whole = Math.Max(2, Math.Ceiling(wholeDeg / WidestSectorDeg));
        double sectors = whole * (_passage.Via[mark].Turn * _sweepsDeg[mark] / wholeDeg);
        _sectors[mark] = sectors > 1 + Sliver ? Math.Min(sectors, Math.Ceiling(sectors - Sliver))
            : Math.Max(2, Math.Ceiling(Math.Abs(sweep) / WidestSectorDeg));
        if (mark == 0 && sectors > whole)
            LeavingPin = (int)(Math.Ceiling(_sectors[mark]) - whole);
        return [.. Enumerable.Range(1, (int)Math.Ceiling(_sectors[mark]) - 1).Select(ray => new Pin(mark, at, Out(mark, ray)))
            .Select(pin => pin with { Least = Math.Min(OffingNm / pin.LengthNm, 1) })];
    }
}
