using Layline.Geometry;
using Layline.Vessels;

namespace Layline.Berthing;

/// <summary>A way by water through a harbour, in even steps, for a boat that has no inertia.</summary>
internal sealed class HarbourWay
{
    private readonly RoomGrid _room;
    private readonly Vector[] _places;

    private HarbourWay(RoomGrid room, Vector[] places, double lengthM) => (_room, _places, LengthM) = (room, places, lengthM);

    public double LengthM { get; }

    public Vector this[double alongM] => _places[(int)Math.Clamp(Math.Round(alongM / _room.CellM), 0, _places.Length - 1)];

    /// <summary>A path over a grid, made straight wherever that is no dearer.</summary>
    public static HarbourWay Along(RoomGrid room, List<Vector> path, double leastM, double wishM)
    {
        double Cost(Vector from, Vector to)
        {
            (int steps, double cost) = (1 + (int)((to - from).Length / room.CellM), 0);
            for (int step = 1; step <= steps; step++)
            {
                double roomM = room[from + ((to - from) * ((double)step / steps))];
                cost += roomM < leastM ? 1e6 : RoomGrid.Toll(roomM, wishM);
            }

            return cost * (to - from).Length / steps;
        }

        List<Vector> corners = [path[0]];
        for (int from = 0; from < path.Count - 1; corners.Add(path[from]))
        {
            (int best, double walked) = (from + 1, 0);
            for (int to = from + 1; to < path.Count && to < best + 20; to++)
            {
                walked += Math.Min(Cost(path[to - 1], path[to]), 1.5 * RoomGrid.DearestToll * room.CellM);
                best = Cost(corners[^1], path[to]) <= walked * 1.001 ? to : best;
            }

            from = best;
        }

        List<Vector> places = [];
        double lengthM = 0;
        for (int n = 1; n < corners.Count; lengthM += (corners[n] - corners[n++ - 1]).Length)
        {
            for (Vector run = corners[n] - corners[n - 1]; places.Count * room.CellM < lengthM + run.Length;)
                places.Add(corners[n - 1] + (run.Unit * ((places.Count * room.CellM) - lengthM)));
        }

        return new HarbourWay(room, [.. places, path[^1]], lengthM);
    }

    public HarbourWay Reversed() => new(_room, [.. Enumerable.Reverse(_places)], LengthM);

    /// <summary>The way's direction over some distance to either side of a place on it.</summary>
    public Vector Course(double alongM, double overM) => (this[alongM + overM] - this[alongM - overM]).Unit;

    /// <summary>The least room on a stretch.</summary>
    public double RoomM(double fromM, double toM)
    {
        double least = double.PositiveInfinity;
        for (double alongM = fromM; alongM < toM + _room.CellM; alongM += _room.CellM)
            least = Math.Min(least, _room[this[alongM]]);
        return least;
    }

    /// <summary>
    /// Where to cut it into stages, between two distances along it. A stage is best a dozen lengths long, or four at a berth, since the
    /// search for one sees no farther aside than that. A cut is best where the way is straight and wide.
    /// </summary>
    public List<double> Cuts(Motorboat boat, double firstM, double lastM, bool beginsInBerth, bool endsInBerth)
    {
        double length = boat.LengthM;
        List<(double AlongM, double Cost, int Before)> offers = [(0, 0, -1)];
        void Offer(double alongM, double cost, bool isBerth)
        {
            double Through(int n) => offers[n].Cost
                + Math.Pow((alongM - offers[n].AlongM) / (length * (isBerth || (n == 0 && beginsInBerth) ? 4 : 12)), 2);
            int before = Enumerable.Range(0, offers.Count).MinBy(Through);
            offers.Add((alongM, Through(before) + cost, before));
        }

        for (double alongM = firstM; alongM <= lastM; alongM += length / 2)
        {
            Vector ahead = Course(alongM, length) * (length / 2), place = this[alongM];
            double roomM = Math.Min(_room[place], Math.Min(_room[place + ahead], _room[place - ahead]));
            double bend = Course(alongM - length, length).TurnDeg(Course(alongM + length, length)) / 45;
            if (roomM > boat.BeamM)
                Offer(alongM, 1 + (bend * bend) + (3 * Math.Pow(Math.Max(1 - (roomM / length), 0), 2)), isBerth: false);
        }

        Offer(LengthM, 0, endsInBerth);
        List<double> cuts = [];
        for (int n = offers[^1].Before; n > 0; n = offers[n].Before)
            cuts.Insert(0, offers[n].AlongM);
        return cuts;
    }
}
