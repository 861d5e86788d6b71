namespace Layline.Formats.Download;

/// <summary>Says for which hours of a download there are no gusts, where each gust is the greatest of a period.</summary>
internal static class GustHours
{
    private const int MostNamed = 4;

    /// <summary>For a forecast that is made of some of a plan's pieces.</summary>
    public static IEnumerable<Notice> Lacking(DownloadPlan plan, List<Piece> pieces)
    {
        (ForecastModel model, DateTimeOffset run) = (plan.Request.Model, plan.CachedRun.Run);
        if (!plan.Request.Gusts || !model.HasGustPeriods)
            yield break;
        int[] steps = [.. model.Steps(run, plan.CachedRun.GridDeg).Where(step => step >= pieces[0].Step && step <= pieces[^1].Step)];
        (int From, int To)[] periods = [.. steps.Zip(steps.Skip(1))];
        (int From, int To)[] unpublished = [.. periods.Select(period => (period.From, To: period.To - ForecastModel.GustHours(period.To)))
            .Where(hours => hours.To > hours.From)];
        if (unpublished.Length > 0)
        {
            yield return new Notice(Codes.DataMissing, $"{model.Title} publishes the gusts of only one hour in three until "
                + $"{Words.Time(run.AddHours(ForecastModel.HourlyGustsUntil))}, so there are none for {List(run, unpublished)}. "
                + "Stronger gusts may come in those hours, so leave a margin.");
        }

        (int, int)[] unfetched = Array.FindAll(periods, period => !pieces.Exists(piece => piece.Step == period.To && piece.HasGust));
        if (unfetched.Length > 0)
        {
            yield return new Notice(Codes.DataMissing,
                $"this copy of {plan.Source} lacks the gusts for {List(run, unfetched)}. Download it again to fill them in.");
        }
    }

    private static string List(DateTimeOffset run, (int From, int To)[] periods)
    {
        string Hours((int From, int To) period) =>
            $"{Figures.Clock(run.AddHours(period.From), "d MMM HH:mm")}–{Figures.Clock(run.AddHours(period.To), "HH:mm")}";
        return periods.Length <= MostNamed ? $"{string.Join(", ", periods.Select(Hours))} UTC"
            : $"{string.Join(", ", periods[..2].Select(Hours))} and {periods.Length - 2} more such periods, "
                + $"the last {Hours(periods[^1])} UTC";
    }
}
