namespace Layline.Following;

/// <summary>
/// Keeps out fixes that the boat cannot have reached. No fix is believed alone: it must follow from the last good one, or be borne out by
/// those after it, so one wild fix at the start cannot shut out all the true ones.
/// </summary>
/// <param name="mostKn">A speed that the boat never makes.</param>
internal sealed class FixFilter(double mostKn)
{
    // A receiver's own scatter, with room to spare: 55 m.
    private const double ScatterNm = 0.03;

    // A receiver at rest may hold its position, and still give a little speed.
    private const double MovingKn = 1;

    // How many fixes in a row must agree to begin, and to overrule the last good one.
    private const int ToBegin = 2, ToOverrule = 5;

    private static readonly TimeSpan LongestGap = TimeSpan.FromMinutes(10);

    private BoatFix? _doubted;
    private int _run;
    private double _unmovedNm;

    public BoatFix? Last { get; private set; }

    /// <summary>How many have been refused since the last good one, for being out of its reach.</summary>
    public int Wild { get; private set; }

    /// <summary>Whether the position has stayed exactly the same for longer than the boat's speed allows.</summary>
    public bool IsFrozen { get; private set; }

    public bool Accepts(BoatFix fix)
    {
        // A receiver says each fix in several sentences, and one that has frozen says it for ever.
        if (fix.Time == Last?.Time || fix.Time == _doubted?.Time)
            return false;

        // A gateway or a server may go on giving the last position that it had, with new times.
        double unmovedNm = fix.Position != Last?.Position ? 0
            : _unmovedNm + (fix.SpeedKn >= MovingKn ? fix.SpeedKn.Value * (fix.Time - Last.Time).TotalHours : 0);
        IsFrozen = unmovedNm > ScatterNm;
        if (IsFrozen)
            return false;
        if (!Follows(Last, fix))
        {
            bool contradicts = Last is not null && fix.Time - Last.Time <= LongestGap;
            (_run, _doubted) = (Follows(_doubted, fix) ? _run + 1 : 1, fix);
            if (_run < (contradicts ? ToOverrule : ToBegin))
            {
                Wild++;
                return false;
            }
        }

        (Last, _doubted, Wild, _unmovedNm) = (fix, null, 0, unmovedNm);
        return true;
    }

    private bool Follows(BoatFix? earlier, BoatFix fix) => earlier is not null && fix.Time - earlier.Time is var gap
        && gap > TimeSpan.Zero && gap <= LongestGap
        && earlier.Position.DistanceTo(fix.Position).NauticalMiles <= ScatterNm + (mostKn * gap.TotalHours);
}
