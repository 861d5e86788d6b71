using Layline.Geometry;

namespace Layline.Passage;

/// <content>Where the route may go, and where it must.</content>
public sealed partial record PassageProblem
{
    internal const int MaxMarks = 200;

    // Places closer than this give no direction to round a mark from.
    private const double SamePlaceNm = 0.01;

    private readonly Coast? _obstacles;
    private readonly Waymark[] _via = [];

    /// <summary>Areas that the route keeps out of and lines that it does not cross, each by <see cref="Clearance"/>.</summary>
    /// <exception cref="InputException">An end, or a mark to pass through, is in one.</exception>
    public IReadOnlyList<Zone> Avoid
    {
        get;
        init
        {
            field = [.. value];
            Zones = field.Count > 0 ? Zone.Tile(field) : null;
            _obstacles = Zones is null ? null : Coast.With(Zones);
            RefuseEndsInZones();
        }
    } = [];

    /// <summary>Marks and gates to take in order. With any, the finish may be the start.</summary>
    /// <exception cref="InputException">One is outside the forecast or repeats the last, or cannot be passed through.</exception>
    public IReadOnlyList<Waymark> Via
    {
        get => _via.AsReadOnly();
        init
        {
            _via = value.Count <= MaxMarks ? [.. value]
                : throw new InputException(Codes.Mark, $"{value.Count} marks are too many. Give at most {MaxMarks}.");
            for (int mark = 0; mark < _via.Length; mark++)
                CheckMark(mark);
            RefuseEndsInZones();
        }
    }

    /// <summary>The zones alone, as a coast, if there are any.</summary>
    internal Coast? Zones { get; private init; }

    /// <summary>All that a leg must keep clear of: the land and the zones.</summary>
    internal Coast Obstacles => _obstacles ?? Coast;

    internal string MarkName(int mark) => _via[mark].Name ?? $"{(_via[mark].OtherEnd is null ? "Mark" : "Gate")} {mark + 1}";

    /// <summary>A mark as a message names it, after "the".</summary>
    internal string MarkWords(int mark) =>
        $"{(_via[mark].OtherEnd is null ? "mark" : "gate")} {(_via[mark].Name is { } name ? $"'{name}'" : $"number {mark + 1}")}";

    /// <summary>Where a mark is. One to pass through is moved to water as an end is.</summary>
    internal Position MarkPlace(int mark) => _via[mark].IsPoint ? Afloat(MarkWords(mark), _via[mark].At) : _via[mark].At;

    private void CheckMark(int mark)
    {
        (Waymark via, string words) = (_via[mark], MarkWords(mark));
        foreach (Position place in (Position[])[MarkPlace(mark), via.OtherEnd ?? via.At])
        {
            if (Math.Abs(place.LatDeg) > MaxLatDeg || !Forecast.Wind.Grid.Contains(place))
            {
                throw new InputException(Codes.ForecastArea, $"the {words}, {place}, is outside {Forecast.Wind.Name} "
                    + $"({Forecast.Wind.Grid}) or too near a pole. Check the position, or use a forecast that covers it.");
            }
        }

        static bool Same(Position a, Position b) => a.DistanceTo(b).NauticalMiles < SamePlaceNm;
        if (via.OtherEnd is { } end && Same(via.At, end))
            throw new InputException(Codes.Mark, $"both ends of the {words} are at {end}. Move one, or give it as a mark.");
        string? twin = mark > 0 && Same(via.At, _via[mark - 1].At) && via.OtherEnd == _via[mark - 1].OtherEnd ? MarkWords(mark - 1)
            : via.OtherEnd is not null ? null
            : mark == 0 && Same(via.At, From) ? "start"
            : mark == _via.Length - 1 && Same(via.At, To) ? "finish" : null;
        if (twin is not null)
            throw new InputException(Codes.Mark, $"the {words}, {via.At}, is in the same place as the {twin}. Move it, or leave it out.");
    }

    private void RefuseEndsInZones()
    {
        if (Zones is null)
            return;
        RefuseInZone(Zones, "start", Start);
        RefuseInZone(Zones, "finish", Finish);
        for (int mark = 0; mark < _via.Length; mark++)
        {
            if (_via[mark].IsPoint)
                RefuseInZone(Zones, MarkWords(mark), MarkPlace(mark));
        }
    }

    private void RefuseInZone(Coast zones, string words, Position place)
    {
        bool Holds(Coast tiles) =>
            tiles.IsLand(place) || ShoreEdges.DistanceNm(tiles, ChartPoint.Of(place, 0), Landing.AfloatNm) < Landing.AfloatNm;
        if (Holds(zones) && Avoid.FirstOrDefault(zone => Holds(Zone.Tile([zone]))) is { } holder)
        {
            throw new InputException(Codes.InZone,
                $"the {words}, {place}, is in or on {holder.Name}, which is to be avoided. Move it, or leave that zone out.");
        }
    }
}
