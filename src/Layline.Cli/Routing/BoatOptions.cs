using System.CommandLine;
using Layline.Formats;
using Layline.Passage;
using Layline.Vessels;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Routing;

/// <summary>The options for how the boat is sailed, and what it must keep out of.</summary>
internal sealed class BoatOptions
{
    private readonly Option<string[]> _sails = new("--sail")
    {
        HelpName = "FILE",
        Description = "The polar of another sail, which is set wherever it is fastest. May be repeated.",
    };

    private readonly Option<string> _sailCost = One("--sail-change-cost", "SECONDS", "The time that a change of sail loses. Default: 0."),
        _percent = One("--polar-percent", "PERCENT", "The share of the polar's speed that the boat makes. Default: 100."),
        _night = One("--night-percent", "PERCENT", "The same at night. Default: as by day."),
        _waveLoss = One("--wave-loss", "PERCENT", "The share of its speed that the boat loses in a head sea of 2 m. Default: 0."),
        _rollPeriod = One("--roll-period", "SECONDS", "The boat's natural period of roll, for an estimate of roll on each leg."),
        _motorBelow = One("--motor-below", "KN", "Motor when the sails make good less than this."),
        _motorSpeed = One("--motor-speed", "KN", "The speed under power. With no polar, the boat is a motor vessel."),
        _burn = One("--fuel-burn", "LITRES/H", "The fuel that the engine burns."),
        _tank = One("--fuel-tank", "LITRES", "The most fuel that the passage may burn.");

    private readonly Option<string>[] _limits = Array.ConvertAll(LimitWords.All,
        limit => One(limit.Option, limit.Unit.ToUpperInvariant(), $"Keep {limit.Subject} at or under this."));

    public Option[] All =>
        [_sails, _sailCost, _percent, _night, _waveLoss, _rollPeriod, _motorBelow, _motorSpeed, _burn, _tank, .. _limits];

    public string[] Inputs(ParseResult line) => line.GetValue(_sails) ?? [];

    /// <summary>Whether these options describe a boat even with no polar.</summary>
    public bool GiveBoat(ParseResult line) => Inputs(line).Length > 0 || (Has(line, _motorSpeed) && !Has(line, _motorBelow));

    /// <summary>The polar with its other sails, or a motor vessel's. Null if nothing gives one.</summary>
    public Polar? Polar(ParseResult line, Polar? polar)
    {
        Polar[] sails = [.. polar is null ? (Polar[])[] : [polar], .. Inputs(line).Select(PolarFile.Read)];
        if (sails.Length < 2 && Has(line, _sailCost))
            throw Needs(_sailCost, _sails, "Give a polar for each sail");
        if (sails.Length == 0)
            return GiveBoat(line) ? Vessels.Polar.Motor(Engine(line)!.SpeedKn) : null;
        return Inputs(line).Length > 0 ? Vessels.Polar.OfSails(sails) : polar;
    }

    public PassageProblem Apply(ParseResult line, PassageProblem passage)
    {
        if (Has(line, _motorSpeed) && !Has(line, _motorBelow) && !passage.Polar.Hull.IsUnderPower)
            throw Needs(_motorSpeed, _motorBelow, "Give the sailing speed below which to motor, or no polar for a motor vessel");
        if (Has(line, _motorBelow) && passage.Polar.Hull.IsUnderPower)
        {
            throw new InputException(Codes.Setting,
                $"{_motorBelow.Name} is for a boat that sails, and {passage.Polar.Name} is a motor vessel's polar. Leave one out.");
        }

        passage = passage with
        {
            Engine = Engine(line),
            PolarPercent = line.Number(_percent, PassageProblem.MaxPolarPercent, "a percentage") ?? passage.PolarPercent,
            NightPolarPercent = line.Number(_night, PassageProblem.MaxPolarPercent, "a percentage"),
            WaveLossPercent = line.Number(_waveLoss, PassageProblem.MaxWaveLossPercent, "a percentage") ?? 0,
            SailChangeCost = TimeSpan.FromSeconds(line.Number(_sailCost, PassageProblem.MaxManoeuvreMinutes * 60, "seconds") ?? 0),
            RollPeriodS = line.Number(_rollPeriod, 60, "seconds"),
        };
        foreach (Limit limit in Enum.GetValues<Limit>())
        {
            if (line.Number(_limits[(int)limit], PassageProblem.MaxLimit, $"it in {LimitWords.Of(limit).Unit}") is { } most)
                passage = passage.WithLimit(limit, most);
        }

        return passage;
    }

    private static bool Has(ParseResult line, Option<string> option) => line.GetValue(option) is not null;

    private static InputException Needs(Option given, Option missing, string remedy) =>
        new(Codes.Setting, $"{given.Name} needs {missing.Name}. {remedy}.");

    private Engine? Engine(ParseResult line)
    {
        if (line.Number(_motorSpeed, Vessels.Polar.MaxSpeedKn, "knots") is { } speedKn)
        {
            return new Engine(speedKn, line.Number(_motorBelow, Vessels.Polar.MaxSpeedKn, "knots") ?? speedKn,
                line.Number(_burn, Vessels.Engine.MaxLitres, "litres an hour"), line.Number(_tank, Vessels.Engine.MaxLitres, "litres"));
        }

        return Array.Find([_motorBelow, _burn, _tank], option => Has(line, option)) is { } given
            ? throw Needs(given, _motorSpeed, "Give the boat's speed under power")
            : null;
    }
}
