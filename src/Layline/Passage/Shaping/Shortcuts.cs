using Layline.Passage.Costing;
using Layline.Passage.Search;
using Layline.Passage.Water;

namespace Layline.Passage.Shaping;

/// <summary>
/// The legs by which a route with few waypoints might follow a track. They join its own places, and the corners that can stand for all
/// those round a headland. Each is clear of land, and passes over no place that must be kept.
/// </summary>
internal sealed class Shortcuts
{
    // On a longer leg the kernel's parabola is too far from the great circle to say what weather it meets.
    private const double LongestNm = 3000;

    // About how many corners there are, and the most places that one stands for.
    private const int Corners = 400, MostInCorner = 24;

    // The look ahead from a place skips one more place after each run of so many clear legs, and ends at so many blocked ones in a row.
    private const int ClearRun = 4, BlockedRun = 60;

    private readonly SearchContext _context;
    private readonly Waters[] _waters;
    private readonly List<Place> _places = [];
    private readonly List<int>[] _seen;

    public Shortcuts(SearchContext context, List<Stop> track, Schedule schedule)
    {
        (_context, _waters) = (context, context.WatersAlong(track));
        int span = Math.Clamp(2 * Corners / track.Count, 3, MostInCorner);
        for (int n = 0; n < track.Count; n++)
        {
            _places.Add(new Place(track[n], schedule.Hours[n], schedule.Weights[Math.Max(n, 1)], n)
            { Toll = schedule.TollBetween(0, n) });
            for (int last = n + 1; n > 0 && last <= n + span && last < track.Count - 1 && !track[n].IsKept && !track[last].IsKept; last++)
            {
                if (Headlands.Corner(track, n - 1, last + 1, LegBatch.LongestNm) is not { } corner || !context.Waters.IsOpen(corner, 0))
                    continue;
                double before = track[n].At.OffsetTo(corner).Length, share = before / (before + corner.OffsetTo(track[last].At).Length);
                double hours = double.Lerp(schedule.Hours[n], schedule.Hours[last], share);
                _places.Add(new Place(new Stop(corner), hours, schedule.Weights[n], -1) { Toll = schedule.TollBetween(0, n) });
            }
        }

        _seen = new List<int>[_places.Count - 1];
        context.Pool.Run(_seen.Length, (from, _) => _seen[from] = SeenFrom(from));
    }

    /// <summary>The best track with each number of legs up to a count that has one, from the cheapest, by dynamic programming.</summary>
    public List<List<Stop>> ByCount(int mostLegs, LegTable legs, Integration how)
    {
        int width = mostLegs + 1;
        var labels = new PlaceLabel[width * _places.Count];
        labels[0] = new PlaceLabel(0, _context.Conditions.FirstRig, 0);
        labels.AsSpan(1).Fill(new PlaceLabel(double.PositiveInfinity, default, 0));
        for (int from = 0; from < _seen.Length; from++)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            Place start = _places[from];
            double leaves = Math.Max(start.Hours, start.Stop.LeaveHours), spare = 0.1 * _places[^1].Hours;
            legs.Begin(how);
            foreach (int to in _seen[from])
                legs.Add(start.Stop.At, _places[to].Stop.At, leaves, (3 * Math.Abs(_places[to].Hours - leaves)) + spare);
            legs.Sail();
            foreach ((int leg, int to) in _seen[from].Index())
            {
                for (int count = 0, parent = width * from; count < mostLegs; count++, parent++)
                {
                    // The whole track is the best, so a gain is an error of the times, and counts for nothing.
                    (double cost, Rig rig, _) = labels[parent];
                    double late = leaves + _context.Conditions.ChangeHours(rig, legs[leg].First) + legs[leg].Cost - _places[to].Hours;
                    double dearer = legs[leg].Toll - (_places[to].Toll - start.Toll);
                    cost += Math.Max((late * (start.Weight + _places[to].Weight) / 2) + dearer, 0);
                    if (cost < labels[(width * to) + count + 1].Cost)
                        labels[(width * to) + count + 1] = new PlaceLabel(cost, legs[leg].After(rig), parent);
                }
            }
        }

        List<Stop> TrackTo(int label) => label == 0 ? [_places[0].Stop] : [.. TrackTo(labels[label].Parent), _places[label / width].Stop];
        return [.. Enumerable.Range(labels.Length - width, width).Where(end => double.IsFinite(labels[end].Cost))
            .OrderBy(end => labels[end].Cost).Select(TrackTo)];
    }

    /// <summary>In open water a sample of the places ahead will do. Near land all are tried, as the farthest in sight matters.</summary>
    private List<int> SeenFrom(int from)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        (Place start, List<int> seen) = (_places[from], []);
        int last = _places.FindIndex(from + 1, place => place.Stop.IsKept) is >= 0 and var kept ? kept : _places.Count - 1;
        Waters waters = _waters[_places[last].Index];
        bool Sees(int to) => start.Stop.At.OffsetTo(_places[to].Stop.At).Length < LongestNm
            && waters.IsClear(start.Stop.At, _places[to].Stop.At);

        for (int at = from, clear = 0, blocked = 0; at < last && blocked < BlockedRun;)
        {
            int to = Math.Min(at + 1 + (clear / ClearRun), last);
            if (Sees(to))
                seen.Add(at = to);
            (clear, blocked) = at == to ? (clear + 1, 0) : (0, blocked + 1);
            at += clear == 0 && to == at + 1 ? 1 : 0;
        }

        // The track's own leg is always there, and so is the one to the next place that is kept.
        int next = start.Index < 0 ? last : _places.FindIndex(from + 1, place => place.Index >= 0);
        foreach (int to in (ReadOnlySpan<int>)[next, last])
        {
            if (!seen.Contains(to) && ((to == next && start.Index >= 0) || Sees(to)))
                seen.Add(to);
        }

        return seen;
    }

    /// <summary>A place, when the whole track passes it, what an hour lost there costs, and its index on the track or −1.</summary>
    private readonly record struct Place(Stop Stop, double Hours, double Weight, int Index)
    {
        /// <summary>The track's tolls up to it.</summary>
        public double Toll { get; init; }
    }

    private readonly record struct PlaceLabel(double Cost, Rig Rig, int Parent);
}
