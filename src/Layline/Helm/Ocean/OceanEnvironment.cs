using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Helm;

/// <summary>
/// The ocean of Mannocci's thesis, for training an agent of your own: a batch of boats that each turn, sail for an hour and are rewarded.
/// It is not safe to share between threads, but several may share a forecast, a polar and a coast.
/// </summary>
public sealed class OceanEnvironment
{
    /// <summary>
    /// The numbers in one boat's picture: 128 rows from north to south, of 128 pixels from the west, of east and north wind.
    /// </summary>
    public const int PictureLength = WindPicture.Length;

    /// <summary>The numbers from 0 to 1 that go with it: heading, bearing, wind direction and speed, range, steps and boat speed.</summary>
    public const int ScalarCount = OceanRules.Scalars;

    private readonly Forecast _forecast;
    private readonly Polar _polar;
    private readonly Coast _coast;
    private readonly OceanState?[] _states;
    private readonly Ending[] _endings;

    /// <summary>A batch of boats, each of which must be reset before the first step.</summary>
    public OceanEnvironment(Forecast forecast, Polar polar, Coast coast, int boats)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        ArgumentNullException.ThrowIfNull(polar);
        ArgumentNullException.ThrowIfNull(coast);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(boats);
        (_forecast, _polar, _coast, _states, _endings) = (forecast, polar, coast, new OceanState?[boats], new Ending[boats]);
    }

    /// <summary>The size of the batch.</summary>
    public int Boats => _states.Length;

    /// <summary>Whether every ending earns 50, as in the thesis and by default. Otherwise only an arrival does.</summary>
    public bool PaysEveryEnding { get; init; } = true;

    private OceanRules Rules => field ??= new OceanRules(_forecast, _polar, _coast) { PaysEveryEnding = PaysEveryEnding };

    /// <summary>Begins an episode for every boat.</summary>
    /// <exception cref="InputException">A leg is unusable, as for <see cref="Reset(int, OceanLeg)"/>.</exception>
    public void Reset(ReadOnlySpan<OceanLeg> legs)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(legs.Length, Boats, nameof(legs));
        for (int boat = 0; boat < Boats; boat++)
            Reset(boat, legs[boat]);
    }

    /// <summary>Begins an episode for one boat. An end on the shore moves to water, as a passage's does.</summary>
    /// <exception cref="InputException">An end is inland or outside the forecast, or the leg is too early or under 25 nm.</exception>
    public void Reset(int boat, OceanLeg leg)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)boat, (uint)Boats, nameof(boat));
        var passage = new Passage.PassageProblem(leg.From, leg.To, leg.Departure, _polar, _forecast, _coast);
        if (!double.IsFinite(leg.HeadingDeg) || passage.Start.DistanceTo(passage.Finish).NauticalMiles < OceanRules.ArrivalNm)
            throw new InputException(Codes.Setting,
                $"a leg needs a heading, and ends at least {OceanRules.ArrivalNm} nm apart. Give those.");
        (_states[boat], _endings[boat]) = (Rules.Begin(leg with { From = passage.Start, To = passage.Finish }), Ending.None);
    }

    /// <summary>Takes a step for every boat. One whose episode has ended stays as it is, and earns nothing, until it is reset.</summary>
    public void Step(ReadOnlySpan<Turn> turns, Span<float> rewards, Span<Ending> endings)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(turns.Length, Boats, nameof(turns));
        ArgumentOutOfRangeException.ThrowIfNotEqual(rewards.Length, Boats, nameof(rewards));
        ArgumentOutOfRangeException.ThrowIfNotEqual(endings.Length, Boats, nameof(endings));
        for (int boat = 0; boat < Boats; boat++)
        {
            _ = StateOf(boat);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)turns[boat], (uint)OceanRules.Turns, nameof(turns));
        }

        rewards.Clear();
        for (int boat = 0; boat < Boats; boat++)
        {
            if (_endings[boat] == Ending.None)
                (_states[boat], rewards[boat], _endings[boat]) = Rules.Step(StateOf(boat), turns[boat]);
        }

        _endings.CopyTo(endings);
    }

    /// <summary>Writes what the boats see, one after another.</summary>
    public void Observe(Span<float> pictures, Span<float> scalars)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(pictures.Length, (long)Boats * PictureLength, nameof(pictures));
        ArgumentOutOfRangeException.ThrowIfNotEqual(scalars.Length, (long)Boats * ScalarCount, nameof(scalars));
        for (int boat = 0; boat < Boats; boat++)
            Rules.Observe(StateOf(boat), pictures.Slice(boat * PictureLength, PictureLength),
                scalars.Slice(boat * ScalarCount, ScalarCount));
    }

    /// <summary>Where a boat is.</summary>
    public Position PositionOf(int boat) => StateOf(boat).At.Position;

    private OceanState StateOf(int boat) =>
        _states[boat] ?? throw new InvalidOperationException($"Boat {boat} has no episode. Call {nameof(Reset)} first.");
}
