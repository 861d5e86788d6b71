using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Helm.Steering;

/// <summary>
/// Keeps a helm off land, from the chart alone. It refuses any run that is not clear, and holds the way that is still to go. The helm's
/// mark is the farthest corner of that which is in sight and, on a planned way, within reach.
/// </summary>
internal sealed class LandGuard(Waterway stretch, CancellationToken cancellation)
{
    // Land may turn a boat back this often without its getting any nearer. It is then led along the way until it does.
    private const int MostBaulks = 8;

    private const int CornersTried = 6, PartsInReach = 4;

    // The longest leg that a network is taught on.
    private const double FarNm = OceanLeg.LongestNm;

    // The corners still to pass, the last first.
    private readonly List<ChartPoint> _corners = [.. Enumerable.Reverse(stretch.Way[1..])];
    private double _nearestNm = double.PositiveInfinity, _reachNm = double.PositiveInfinity;
    private int _baulks;
    private bool _wasBaulked, _isHidden = true;

    public ChartPoint Mark => _corners[^1];

    /// <summary>Whether the boat has to get to the mark itself: it is the stretch's end, or land hides the next corner.</summary>
    public bool MustFetch => _corners.Count == 1 || _isHidden;

    public double LengthNm => stretch.LengthNm;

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

    /// <summary>A corner that is in sight and about as far along the way as any, by bisection.</summary>
    public ChartPoint Far(ChartPoint at)
    {
        int seen = _corners.Count - 1, hidden = Farthest(at, FarNm) - 1;
        for (int tried = hidden + 1; seen - hidden > 1; tried = (seen + hidden) / 2)
            (seen, hidden) = stretch.Waters.IsClear(at, _corners[tried]) ? (tried, hidden) : (seen, tried);
        return _corners[seen];
    }

    /// <summary>The way from the boat, as far as the first corner beyond some miles.</summary>
    public Waterway Ahead(ChartPoint at, double nm)
    {
        List<ChartPoint> way = [at];
        for (int corner = _corners.Count - 1; corner >= 0 && nm > 0; nm -= way[^2].OffsetTo(way[^1]).Length)
            way.Add(_corners[corner--]);
        return new Waterway(stretch.Waters, way);
    }

    /// <summary>Puts a better way in the place of a part that lies ahead. The boat is to keep to it, with a mark some miles on.</summary>
    public void Replace(Waterway ahead, List<ChartPoint> better, double reachNm)
    {
        _corners.RemoveRange(_corners.Count - (ahead.Way.Count - 1), ahead.Way.Count - 1);
        _corners.AddRange(Enumerable.Reverse(Tracks.Subdivide(better, reachNm / PartsInReach)[1..]));
        _reachNm = reachNm;
        LookFarther(better[0]);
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

    /// <summary>The first corner that is some miles along the way, or else the last.</summary>
    private int Farthest(ChartPoint at, double reachNm)
    {
        int corner = _corners.Count - 1;
        for (double nm = at.OffsetTo(Mark).Length; corner > 0 && nm < reachNm; corner--)
            nm += _corners[corner].OffsetTo(_corners[corner - 1]).Length;
        return corner;
    }

    private bool LookFarther(ChartPoint at)
    {
        int farthest = Farthest(at, _reachNm);
        _isHidden = farthest < _corners.Count - 1;
        for (int corner = farthest; corner < _corners.Count - 1; corner = Math.Max(corner + 1, _corners.Count - 1 - CornersTried))
        {
            if (stretch.Waters.IsClear(at, _corners[corner]))
            {
                _corners.RemoveRange(corner + 1, _corners.Count - corner - 1);
                _isHidden = corner > farthest;
                return true;
            }
        }

        return false;
    }
}
