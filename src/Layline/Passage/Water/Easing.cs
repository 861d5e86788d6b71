using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>
/// The clearance in rings round the two ends of a stretch. It grows from ring to ring as fast as the water allows. The rings and the rungs
/// of clearance are the same whatever is asked for, so asking for more seldom lets a route pass much closer.
/// </summary>
internal sealed class Easing
{
    // The clearance grows no faster than this with distance, so that a boat may leave a straight shore at 45°.
    private const double Slope = 0.7;

    // The share of the water's room that is demanded. The rest is a lane to steer in.
    private const double EndShare = 0.95, ChannelShare = 0.9;

    private const int RungsInDoubling = 3;

    // A way out that takes a longer walk than this is too far round to count.
    private const int TrialPlaces = 2500, WideningPlaces = 4 * TrialPlaces;

    // A way out that has this many times the room of another is worth easing for beyond the usual reach, in rings at these multiples of it.
    private const double MuchWider = 3;
    private static readonly double[] FarReaches = [1.5, 2, 3, 4];

    private readonly Coast _obstacles;
    private readonly ForecastArea _area;
    private readonly ChartPoint[] _ends;
    private readonly double _clearanceNm;
    private readonly CancellationToken _cancellation;
    private readonly double[] _radiiNm;

    // For each end and ring: the most that is ever demanded, and what is demanded now.
    private readonly double[][] _mostNm;
    private double[][] _keptNm;

    // How many of the rings may be eased.
    private int _rings;

    private readonly List<int> _loose = [];
    private List<List<ChartPoint>> _pieces = [];

    /// <summary>At first the clearance is eased only for an end's own nearness to the shore.</summary>
    public Easing(Coast obstacles, ForecastArea area, ChartPoint[] ends, double clearanceNm, CancellationToken cancellation)
    {
        (_obstacles, _area, _ends, _clearanceNm, _cancellation) = (area.WithHoles(obstacles), area, ends, clearanceNm, cancellation);
        _radiiNm = Radii(UsualReachNm(clearanceNm));
        _rings = _radiiNm.Length - FarReaches.Length;
        _mostNm = new double[ends.Length][];
        for (int end = 0; end < ends.Length; end++)
        {
            double roomNm = EndShare * ShoreEdges.DistanceNm(_obstacles, ends[end], 1.1 * clearanceNm);
            _mostNm[end] = new double[_radiiNm.Length];
            for (int ring = 0; ring < _radiiNm.Length; ring++)
                _mostNm[end][ring] = Math.Clamp(roomNm + (ring == 0 ? 0 : Slope * _radiiNm[ring - 1]), SeaRoom.LeastNm, clearanceNm);
        }

        _keptNm = _mostNm;
    }

    public SeaRoom Room => new(_clearanceNm, [.. Round(0), .. Round(1)]);

    private double ReachNm => _radiiNm[_rings - 1];

    private bool Overlaps => _ends[0].OffsetTo(_ends[1].Near(_ends[0].Lon)).Length < 2 * ReachNm;

    /// <summary>The circles round an end, from the smallest.</summary>
    public List<Harbour> Round(int end)
    {
        double[] kept = _keptNm[end];
        List<Harbour> circles = [];
        for (int ring = 0; ring < kept.Length && kept[ring] < _clearanceNm; ring++)
        {
            if (ring == kept.Length - 1 || kept[ring + 1] > kept[ring])
                circles.Add(new Harbour(_ends[end], _radiiNm[ring], kept[ring]));
        }

        return circles;
    }

    /// <summary>
    /// Gives up the clearance in all of an end's rings, and in the other's if they overlap. Returns false if that had been done.
    /// </summary>
    public bool Loosen(int end)
    {
        if (_loose.Contains(end))
            return false;
        _loose.AddRange(Overlaps ? [end, 1 - end] : [end]);
        _keptNm = Demanding([.. _loose], 0, SeaRoom.LeastNm);
        return true;
    }

    /// <summary>Takes back what clearance the water allows, given a way through the loosened rings. Returns a way that keeps it.</summary>
    public List<ChartPoint> Tighten(List<ChartPoint> way)
    {
        _pieces = PiecesOf(way);
        if (Overlaps)
        {
            // Either end's rings could pay for the other's narrows, so they rise together. Then an end that needs none is let off.
            Raise([.. _loose]);
            _ = Adopt(Demanding([_loose[1]], 0, _clearanceNm)) || Adopt(Demanding([_loose[0]], 0, _clearanceNm));
        }
        else
        {
            _loose.ForEach(end => Raise([end]));
        }

        _loose.ForEach(Widen);
        return [way[0], .. _pieces.SelectMany(piece => piece.Skip(1))];
    }

    private static double UsualReachNm(double clearanceNm) => Math.Max(3, 5 * clearanceNm);

    /// <summary>A quarter of a mile, a half, then 1, 1.5, 2, 3, 4, 6 and so on.</summary>
    private static double[] Radii(double reachNm)
    {
        List<double> radii = [0.25, 0.5];
        for (double nm = 1; nm < reachNm; nm *= 2)
            radii.AddRange(1.5 * nm < reachNm ? [nm, 1.5 * nm] : [nm]);
        radii.Add(reachNm);
        foreach (double times in FarReaches)
            radii.Add(times * reachNm);
        return [.. radii];
    }

    private static double RungNm(int rung) => Math.Pow(2, (double)rung / RungsInDoubling);

    private static double RungOf(double nm) => RungsInDoubling * Math.Log2(nm);

    /// <summary>From the innermost ring outwards, demands of all the water beyond it the highest rung that leaves a way.</summary>
    private void Raise(int[] ends)
    {
        int passed = (int)Math.Ceiling(RungOf(SeaRoom.LeastNm / ChannelShare));
        for (int ring = 0; ring < _rings && !Adopt(Demanding(ends, ring, _clearanceNm)); ring++)
        {
            double mostNm = ends.Max(end => _mostNm[end][ring]);
            (int before, int failed) = (passed, (int)Math.Ceiling(RungOf(mostNm)));
            if (mostNm < _clearanceNm && Adopt(Demanding(ends, ring, mostNm)))
            {
                passed = Math.Max(passed, (int)Math.Floor(RungOf(mostNm / ChannelShare)));
                continue;
            }

            // Most rings lie inside the same narrows as the one before, which the next rung shows at once.
            for (int rung = passed + 1; failed - passed > 1; rung = (passed + failed) >> 1)
                (passed, failed) = Adopt(Demanding(ends, ring, RungNm(rung))) ? (rung, failed) : (passed, rung);
            if (passed > before)
                _keptNm = Demanding(ends, ring, ChannelShare * RungNm(passed));
        }
    }

    /// <summary>
    /// A clearance may shut a wide way out just beyond its reach, and leave a narrow one within it that a lesser clearance would have
    /// shunned. Then the rings reach farther, and the wide way is taken.
    /// </summary>
    private void Widen(int end)
    {
        (double[][] before, int rings) = (_keptNm, _rings);
        for (int ring = 0; ring < _radiiNm.Length - FarReaches.Length; ring++)
        {
            double widerNm = MuchWider * before[end][ring];
            if (before[end][ring + 1] == before[end][ring] || widerNm > _mostNm[end][ring] || _radiiNm[ring] <= UsualReachNm(widerNm))
                continue;
            _rings = _radiiNm.Length;
            _keptNm = Demanding([end], ring, widerNm);
            if (ShortWay.Find(TrialWaters(), _ends[0], _ends[1], out _, _cancellation, WideningPlaces) is { } way)
            {
                _pieces = PiecesOf(way);
                Raise([end]);
                return;
            }

            (_keptNm, _rings) = (before, rings);
        }
    }

    private Waters TrialWaters() => new(new CornerGraph(_obstacles, Room), _area);

    /// <summary>The present rings, with a clearance demanded of some ends from one ring outwards.</summary>
    private double[][] Demanding(int[] ends, int firstRing, double clearanceNm)
    {
        double[][] kept = [.. _keptNm];
        foreach (int end in ends)
        {
            kept[end] =
                [.. kept[end].Select((nm, ring) => ring < firstRing || ring >= _rings ? nm : Math.Min(clearanceNm, _mostNm[end][ring]))];
        }

        return kept;
    }

    /// <summary>Takes up some rings if each piece of the way is clear in them, or can be walked again.</summary>
    private bool Adopt(double[][] keptNm)
    {
        (double[][] before, _keptNm) = (_keptNm, keptNm);
        Waters waters = TrialWaters();
        List<List<ChartPoint>> pieces = [];
        foreach (List<ChartPoint> piece in _pieces)
        {
            bool holds = !piece.Exists(IsInReach) || piece.Zip(piece.Skip(1), waters.IsClear).All(isClear => isClear);
            if ((holds ? piece : ShortWay.Find(waters, piece[0], piece[^1], out _, _cancellation, TrialPlaces)) is not { } way)
            {
                _keptNm = before;
                return false;
            }

            pieces.Add(way);
        }

        _pieces = pieces;
        return true;
    }

    /// <summary>A way cut at places that no loosened ring reaches, so that a trial need walk only the part near an end.</summary>
    private List<List<ChartPoint>> PiecesOf(List<ChartPoint> way)
    {
        List<ChartPoint> places = Tracks.Subdivide(way, ReachNm / 2);
        List<List<ChartPoint>> pieces = [[places[0]]];
        for (int n = 1; n < places.Count; n++)
        {
            pieces[^1].Add(places[n]);
            if (n < places.Count - 1 && !IsInReach(places[n]) && (IsInReach(places[n - 1]) || IsInReach(places[n + 1])))
                pieces.Add([places[n]]);
        }

        return pieces;
    }

    // A leg of half the reach between two places that are a tenth beyond it cannot enter it.
    private bool IsInReach(ChartPoint place) =>
        _loose.Exists(end => _ends[end].OffsetTo(place.Near(_ends[end].Lon)).Length < 1.1 * ReachNm);
}
