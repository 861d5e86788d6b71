using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Helm.Steering;

/// <summary>
/// Keeps a helm off land, from the chart alone. It refuses any run that is not clear, and where land hides the end of a stretch it gives
/// the helm the farthest corner in sight of the way by water as its mark.
/// </summary>
internal sealed class LandGuard(Waterway stretch, CancellationToken cancellation)
{
    // Land may turn a boat back this often without its getting any nearer. It is then led along the way until it does.
    private const int MostBaulks = 8;

    private const int CornersTried = 3;

    // The corners still to pass, the last first.
    private readonly List<ChartPoint> _corners = [.. Enumerable.Reverse(stretch.Way[1..])];
    private double _nearestNm = double.PositiveInfinity;
    private int _baulks;
    private bool _wasBaulked;

    public ChartPoint Mark => _corners[^1];

    public bool IsDone => _corners.Count == 0;

    /// <summary>Whether the boat is to go straight for the mark, whatever the helm would do.</summary>
    public bool Leads => _baulks >= MostBaulks;

    /// <summary>The least distance by water that there has been to go.</summary>
    public double NearestNm => _nearestNm;

    public bool Allows(ChartPoint from, ChartPoint to)
    {
        bool isClear = stretch.Waters.IsClear(from, to);
        _wasBaulked |= !isClear;
        return isClear;
    }

    /// <summary>Takes note of a run, and chooses the next mark. Returns whether the boat is nearer than it has ever been.</summary>
    public bool Follow(ChartPoint from, ChartPoint at, bool wentStraight)
    {
        if (at == Mark)
            _corners.RemoveAt(_corners.Count - 1);
        if (IsDone)
            return true;
        if (!LookFarther(at) && !wentStraight && !Allows(at, Mark))
        {
            // The way back to where the mark was last seen is always open.
            List<ChartPoint> way = ShortWay.Find(stretch.Waters, at, Mark, cancellation) ?? [at, from, Mark];
            _corners.AddRange(Enumerable.Reverse(way[1..^1]));
        }

        double toGoNm = Tracks.LengthNm([.. _corners, at]);
        bool isNearer = toGoNm < _nearestNm;
        (_nearestNm, _baulks, _wasBaulked) = (Math.Min(toGoNm, _nearestNm), isNearer ? 0 : _baulks + (_wasBaulked ? 1 : 0), false);
        return isNearer;
    }

    private bool LookFarther(ChartPoint at)
    {
        for (int corner = 0; corner < _corners.Count - 1; corner = Math.Max(corner + 1, _corners.Count - 1 - CornersTried))
        {
            if (stretch.Waters.IsClear(at, _corners[corner]))
            {
                _corners.RemoveRange(corner + 1, _corners.Count - corner - 1);
                return true;
            }
        }

        return false;
    }
}
