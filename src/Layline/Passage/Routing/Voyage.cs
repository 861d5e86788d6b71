using Layline.Geometry;
using Layline.Passage.Land;
using Layline.Passage.Marks;
using Layline.Passage.Sailing;
using Layline.Sea;
using Layline.Search;

namespace Layline.Passage.Routing;

/// <summary>
/// What every stage of one search shares: the weather, the waters, the threads with their workspaces, and the passage's scale.
/// </summary>
internal sealed class Voyage
{
    // A boat that cannot average this once the forecast has run out is becalmed for good.
    private const double BecalmedKn = 0.2;

    public Voyage(Conditions conditions, Waterway waterway, Crew crew, int bits, CancellationToken cancellation)
    {
        (Conditions, Waters, Way, Crew, Cancellation) = (conditions, waterway.Waters, waterway.Way, crew, cancellation);
        (Batches, Tables) = (new LegBatch[crew.Size], new LegTable[crew.Size]);
        for (int hand = 0; hand < crew.Size; hand++)
            Tables[hand] = new LegTable(Batches[hand] = new LegBatch(conditions, bits));
        LengthNm = Tracks.LengthNm(Way);

        PassageProblem passage = conditions.Passage;
        double LastHour(FlowField? field) => field is null ? 0 : Math.Max(0, field.Hours[^1] - field.HoursAt(passage.Departure));
        HorizonHours = Math.Max(LastHour(passage.Forecast.Wind), LastHour(passage.Forecast.Current)) + 24 + (LengthNm / BecalmedKn);
        WeatherCellNm = Earth.NmPerDeg * Math.Min(passage.Forecast.Wind.Grid.LatStepDeg, passage.Forecast.Current?.Grid.LatStepDeg ?? 90);
        WeatherIntervalHours = Math.Min(passage.Forecast.Wind.ShortestIntervalHours,
            passage.Forecast.Current?.ShortestIntervalHours ?? double.PositiveInfinity);
    }

    public Conditions Conditions { get; }

    public Waters Waters { get; }

    /// <summary>The pilot's way by water.</summary>
    public List<ChartPoint> Way { get; }

    /// <summary>The marks, if the track must take any. Its joints on them are never dropped, and move only along their pins.</summary>
    public MarkLayout? Marks { get; init; }

    public Crew Crew { get; }

    /// <summary>One for each hand of the crew.</summary>
    public LegBatch[] Batches { get; }

    /// <summary>One round each batch.</summary>
    public LegTable[] Tables { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The length of the pilot's way, which sets every other length in the search.</summary>
    public double LengthNm { get; }

    /// <summary>The time after which the search gives up.</summary>
    public double HorizonHours { get; }

    /// <summary>The spacing of the finest forecast grid.</summary>
    public double WeatherCellNm { get; }

    /// <summary>The shortest time between a forecast's steps.</summary>
    public double WeatherIntervalHours { get; }

    public bool IsJoint(ChartPoint place) => Marks?.PinAt(place) is not null;

    /// <summary>
    /// Integration in steps of a length and a time. A stalled boat may wait in longer ones if the forecast changes slowly.
    /// </summary>
    public Integration Steps(double stepNm, double stepHours, float patience) =>
        new((float)stepNm, (float)stepHours, (float)Math.Max(stepHours, Math.Min(WeatherIntervalHours, HorizonHours) / 12), patience);
}
