using Layline.Docking;
using Layline.Geometry;
using Layline.Hydrography;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Berthing;

/// <summary>What is round a berth at one height of tide, on a plane whose origin is the berth.</summary>
internal sealed class Surroundings(BerthedPassage whole, Berth berth, double tideM)
{
    private const int StageCorners = 600;

    public BerthedPassage Whole => whole;

    public Berth Berth => berth;

    public LocalPlane Plane { get; } = new(berth.At);

    /// <summary>The height above the charts' datum that is counted on.</summary>
    public double TideM => tideM;

    /// <summary>The same at a tide that covers every shoal, and leaves land, structures and dangers of unknown depth.</summary>
    public Surroundings Flooded => new(whole, berth, 100);

    private PassageProblem Passage => whole.Passage;

    /// <summary>A passage's ends keep off the banks too, so that the hand-over has water at any hour, unless the harbour dries.</summary>
    private Coast Offshore => field ??= Passage.Banks is { } banks && tideM <= 0 ? Passage.Obstacles.With(banks) : Passage.Obstacles;

    public Pose PoseOf(Berth place)
    {
        PlanePoint at = Plane.ToPlane(place.At);
        return new Pose(at, Plane.ToPlaneDeg(place.HeadingDeg, at));
    }

    public Position PlaceOf(Vector at) => Plane.ToEarth(new PlanePoint(at));

    /// <summary>All that the hull keeps off, within some distance of some places.</summary>
    public PlaneGround Ground(IEnumerable<Vector> places, double spareM, double roomM) =>
        new(Area(places, spareM), Passage.Coast, Passage.Charts, new DepthNeed(Passage.NeededM - tideM))
        { Zones = Passage.Avoid, RoomM = roomM, DetailM = whole.Boat.BeamM };

    /// <summary>That ground in full detail.</summary>
    public List<Shape> Within(IEnumerable<Vector> places, double spareM) => Ground(places, spareM, 1e6).Shapes(int.MaxValue);

    /// <summary>Only the land of that.</summary>
    public List<Shape> Land(IEnumerable<Vector> places, double spareM) =>
        new PlaneGround(Area(places, spareM), Passage.Coast, ChartSet.None, new DepthNeed(0)) { RoomM = 1e6 }.Shapes(int.MaxValue);

    /// <summary>That ground in few enough corners for a docking, and finest near the places.</summary>
    public Obstacle[] Obstacles(IEnumerable<Vector> places, double spareM) =>
        [.. Ground(places, spareM, whole.Boat.LengthM).Shapes(StageCorners).Select(shape => new Obstacle(shape))];

    public IEnumerable<(Vector From, Vector To)> Walls(double reachM) => Within([default], reachM).SelectMany(shape =>
        shape.Corners.Select((corner, n) => (corner, shape.Corners[(n + 1) % shape.Corners.Length])));

    /// <summary>The edges of what a passage keeps off.</summary>
    public IEnumerable<(Vector From, Vector To)> PassageWalls(double reachM) => Edges(Offshore, default, reachM);

    /// <summary>The edges of a coast that come within a square round a place. A long one is cut, so that it keeps to its line.</summary>
    public List<(Vector From, Vector To)> Edges(Coast coast, Vector centre, double reachM)
    {
        const double StraightM = 200;
        List<(ChartPoint From, ChartPoint To)> edges = [];
        var middle = ChartPoint.Of(PlaceOf(centre), 0);
        ShoreEdges.Near(coast, middle, middle, reachM / Earth.MetresPerNm, edges);
        List<(Vector From, Vector To)> flat = [];
        foreach ((ChartPoint from, ChartPoint to) in edges)
        {
            int parts = 1 + (int)(from.OffsetTo(to).Length * Earth.MetresPerNm / StraightM);
            Vector At(double part) => Plane.ToPlane(
                new ChartPoint(double.Lerp(from.Lon, to.Lon, part / parts), double.Lerp(from.Lat, to.Lat, part / parts)).Position).Vector;
            for (int part = 0; part < parts; part++)
                flat.Add((At(part), At(part + 1)));
        }

        return flat;
    }

    public bool IsPassable(Vector at) => !Offshore.IsLand(PlaceOf(at));

    /// <summary>The forecast round some places, for as long as any manoeuvre may take from a time.</summary>
    public PlaneWeather Weather(IEnumerable<Vector> places, DateTimeOffset start) =>
        new(Passage.Forecast, Area(places, 10 * whole.Boat.LengthM), start, TimeSpan.FromHours(6).TotalSeconds);

    private PlaneArea Area(IEnumerable<Vector> places, double spareM) => new(Plane, places.Select(at => new PlanePoint(at)), spareM);
}
