using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>
/// A* from basin to basin across the tiles' borders. It never looks at a corner, so it soon proves that two seas are not joined, or shows
/// roughly the way round a continent.
/// </summary>
internal sealed class BasinWalk
{
    // The stretches of two tiles overlap by more than rounding.
    private const double Overlap = 1e-7;

    private static readonly TileBasins Plain = new(CoastTile.Water);

    private readonly Waters _waters;
    private readonly ChartPoint _goal;
    private readonly Basin _last;
    private readonly Dictionary<CoastTile, TileBasins> _basins = [];
    private readonly HashSet<(Basin Basin, ChartPoint Door)> _entered = [];
    private readonly PriorityQueue<Door, double> _queue = new();

    private BasinWalk(Waters waters, ChartPoint origin, ChartPoint goal)
    {
        (_waters, _goal) = (waters, goal);
        _last = BasinAt(goal);
        _queue.Enqueue(new Door(BasinAt(origin), origin, 0, null), 0);
    }

    /// <summary>The first door on the way from the start to the finish, or null and the end that lies in the smaller water.</summary>
    public static Door? Between(Waters waters, ChartPoint start, ChartPoint finish, out bool finishIsEnclosed,
        CancellationToken cancellation)
    {
        BasinWalk back = new(waters, finish, start), forth = new(waters, start, finish);
        bool isJoined = false;
        for (finishIsEnclosed = true; back.Step() is { } door; cancellation.ThrowIfCancellationRequested())
        {
            if (door.Basin == back._last)
                return door;
            if (isJoined)
                continue;
            if (forth.Step() is not { } other)
            {
                finishIsEnclosed = false;
                break;
            }

            isJoined = other.Basin == forth._last;
        }

        return null;
    }

    /// <summary>Crosses one basin, and returns the door that it came in by. Null if there is none left.</summary>
    private Door? Step()
    {
        while (_queue.TryDequeue(out Door? door, out _))
        {
            if (!_entered.Add((door.Basin, door.Place)))
                continue;
            foreach (TileBasins.Stretch stretch in BasinsOf(door.Basin.South, door.Basin.West).Stretches)
            {
                if (stretch.Basin == door.Basin.Name)
                    Leave(door, stretch);
            }

            return door;
        }

        return null;
    }

    private void Leave(Door entrance, TileBasins.Stretch stretch)
    {
        (Basin basin, int side) = (entrance.Basin, (int)stretch.From);
        int south = basin.South + (side == 0 ? -1 : side == 2 ? 1 : 0), west = basin.West + (side == 1 ? 1 : side == 3 ? -1 : 0);
        Bounds area = _waters.Area.Bounds;
        if (south + 1 < area.South || south > area.North || west + 1 < area.West || west > area.East)
            return;

        // The next tile goes along the same side the other way.
        double turn = side + ((side + 2) % 4) + 1;
        foreach (TileBasins.Stretch next in BasinsOf(south, west).Stretches)
        {
            double from = Math.Max(stretch.From, turn - next.To), to = Math.Min(stretch.To, turn - next.From);
            if (to - from < Overlap)
                continue;
            Vector middle = TileBasins.PlaceAt((from + to) / 2);
            var door = new ChartPoint(basin.West + middle.X, basin.South + middle.Y);
            var into = new Basin(south, west, next.Basin);
            double nm = entrance.Nm + entrance.Place.OffsetTo(door).Length;
            if (!_entered.Contains((into, door)))
                _queue.Enqueue(new Door(into, door, nm, entrance), nm + (Tuning.Default.WayGreed * door.OffsetTo(_goal).Length));
        }
    }

    private Basin BasinAt(ChartPoint place)
    {
        (int south, int west) = ((int)Math.Floor(place.Lat), (int)Math.Floor(place.Lon));
        return new Basin(south, west, BasinsOf(south, west).BasinAt(new Vector(place.Lon - west, place.Lat - south)));
    }

    private TileBasins BasinsOf(int south, int west)
    {
        CoastTile tile = _waters.Offing.Coast.Tile(south, west);
        return tile.Rings.Length == 0 ? Plain : _basins.TryGetValue(tile, out TileBasins? known) ? known : _basins[tile] =
            new TileBasins(tile);
    }

    internal readonly record struct Basin(int South, int West, ulong Name);

    /// <summary>A way into a basin, its distance from the walk's origin, and the next door towards that.</summary>
    internal sealed record Door(Basin Basin, ChartPoint Place, double Nm, Door? Next);
}
