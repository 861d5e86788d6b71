using Layline.Formats.Tides;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Formats.Requests;

/// <summary>Says when a passage goes through tidal water with no current that could hold the tide. It predicts nothing.</summary>
internal static class StreamCaution
{
    private const double LargeRangeM = 2.5, GaugeNm = 30, StrongKn = 2, StreamNm = 3, LongestStepHours = 3;
    private const int MostLooks = 500;

    /// <summary>With no route, the straight way through the passage's marks stands in.</summary>
    public static void WarnOfStreams(this Job job, PassageProblem passage, Route? route)
    {
        Position[] places = route is null ? [passage.From, .. passage.Via.Select(mark => mark.At), passage.To]
            : Array.ConvertAll([.. route.Waypoints], at => at.Position);
        FlowField? current = (passage.Forecast.Climate is { } cover ? cover.Beneath : passage.Forecast)?.Current;
        job.WarnOfStreams(places, current, passage.Departure, "the times leave out tidal streams and may be hours wrong");
    }

    /// <summary>The same for the way through some places. The harm is a clause.</summary>
    public static void WarnOfStreams(this Job job, Position[] places, FlowField? current, DateTimeOffset departure, string harm)
    {
        List<ChartPoint> track = Tracks.Unwrap(places, 0);
        track = Tracks.Subdivide(track, Math.Max(StreamNm, Tracks.LengthNm(track) / MostLooks));
        bool mayHoldTide = current is { Times.Count: > 1, ShortestIntervalHours: <= LongestStepHours };
        if (mayHoldTide)
            track.RemoveAll(at => current!.Steps.LackAt(at.Position, departure) != Lack.Outside);
        if ((Greatest(track, streams: false, GaugeNm, LargeRangeM) ?? Greatest(track, streams: true, StreamNm, StrongKn)) is not { } row)
            return;

        StationFile file = BuiltInTides.Instance.File;
        (StationRow station, string name) = (file.Row(row), file.Label(row).Name);
        string size = Figures.Fixed(station.Springs, 1);
        string tide = station.HasStreams ? $"the stream runs at about {size} kn" : $"the tide's range is about {size} m";
        string lack = current is null ? "the forecast has no current"
            : mayHoldTide ? $"{current.Name} does not cover that water"
            : $"{current.Name} has too few steps to hold a tide";
        job.Warn(new Notice(Codes.TidalStreams, $"{tide} at springs near {name}, and {lack}, so {harm}. "
            + "Use a forecast with hourly currents, as from 'forecast get' with `currents`."));
    }

    /// <summary>The row of the greatest tide among the stations that are nearest to some place on a track, if it is great enough.</summary>
    private static int? Greatest(List<ChartPoint> track, bool streams, double withinNm, double least)
    {
        (int? greatest, double withinDeg) = (null, withinNm / Earth.NmPerDeg);
        StationFile file = BuiltInTides.Instance.File;
        foreach (ChartPoint at in track)
        {
            double cosLat = ChartPoint.CosLat(at.Lat), wideDeg = withinDeg / cosLat, nearestDeg = withinDeg;
            var box = new Bounds(at.Lon - wideDeg, at.Lat - withinDeg, at.Lon + wideDeg, at.Lat + withinDeg);
            int nearest = -1;
            foreach (int row in BuiltInTides.Instance.RowsWithin(box, streams))
            {
                StationRow station = file.Row(row);
                double awayDeg = double.Hypot(Earth.Signed(station.LonDeg - at.Lon) * cosLat, station.LatDeg - at.Lat);
                if (awayDeg < nearestDeg)
                    (nearest, nearestDeg) = (row, awayDeg);
            }

            if (nearest >= 0 && file.Row(nearest).Springs >= least)
                (greatest, least) = (nearest, file.Row(nearest).Springs);
        }

        return greatest;
    }
}
