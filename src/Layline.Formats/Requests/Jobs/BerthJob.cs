using Layline.Berthing;
using Layline.Passage;
using Layline.Vessels;
using static Layline.Formats.Requests.PassageSettings;

namespace Layline.Formats.Requests;

/// <summary>The part of a route's job that only a passage with a berth has.</summary>
internal sealed class BerthJob
{
    private readonly SettingValues _values;
    private readonly Motorboat _boat;

    /// <exception cref="InputException">A setting does not go with a berth, or the boat is not described.</exception>
    public BerthJob(RouteRequest request, Setting berth, Job job)
    {
        _values = request.Passage.Values;
        if (request.Values.FirstOf([RouteSettings.Helm, RouteSettings.TradeOff, RouteSettings.MaxWaypoints, .. RouteSettings.OfAnalysis])
            is { } odd)
            throw new InputException(Codes.Usage, $"{odd} does not go with {berth}. Leave it out, or give `from` and `to` for the berths.");
        if (_values.Has(FromBerth) && request.Values.FirstOf(RouteSettings.Passed, RouteSettings.Tack, RouteSettings.Track) is { } underWay)
            throw new InputException(Codes.Usage, $"{underWay} is for a boat under way. Give {From} in place of {FromBerth}.");
        foreach ((Setting end, Setting line) in ((Setting, Setting)[])[(FromBerth, StartLine), (ToBerth, FinishLine)])
        {
            if (_values.Has(end) && _values.Has(line))
                throw new InputException(Codes.Usage, $"{end} and {line} are the same end. Give the line as a gate in {Via}.");
        }

        if (!_values.Has(Vessel))
        {
            throw new InputException(Codes.Usage, $"{berth} needs the hull and its thrust. Give them as \"vessel\" in the boat file or the "
                + "passage file, with massKg, lengthM, beamM, draughtM and maxThrustN.");
        }

        _boat = new BoatDescription(_values, job.Files).Motorboat();
    }

    /// <summary>The first berth that some settings give.</summary>
    public static Setting? Asked(SettingValues values) => values.FirstOf(FromBerth, ToBerth);

    /// <summary>For a job that cannot plan a berth.</summary>
    /// <exception cref="InputException">One is given.</exception>
    public static void Refuse(SettingValues values)
    {
        if (Asked(values) is BerthSetting berth)
            throw new InputException(Codes.Usage, $"{berth} is only for a route. Give {berth.End} instead, outside the harbour.");
    }

    public Outcome<BerthPlan> Plan(PassageProblem passage, PassagePlanner planner, CancellationToken cancellation) => new BerthPlanner(
        new(passage, _boat) { From = FromBerth.In(_values), To = ToBerth.In(_values), SpeedKn = _values.OrUsual(HarbourSpeed) },
        planner, cancellation).Plan();
}
