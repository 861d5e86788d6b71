namespace Layline.Geometry;

/// <summary>Operations on a track: places joined by great circles.</summary>
internal static class Tracks
{
    public static double LengthNm(List<ChartPoint> track)
    {
        double length = 0;
        for (int n = 1; n < track.Count; n++)
            length += new GreatCircle(track[n - 1].Position, track[n].Position).LengthNm;
        return length;
    }

    /// <summary>Places as a track from near a longitude, by the short way from each to the next. Repeats are dropped.</summary>
    public static List<ChartPoint> Unwrap(IEnumerable<Position> places, double nearLon)
    {
        List<ChartPoint> track = [];
        foreach (Position position in places)
        {
            ChartPoint place = ChartPoint.Of(position, track.Count == 0 ? nearLon : track[^1].Lon);
            if (track.Count == 0 || place != track[^1])
                track.Add(place);
        }

        return track;
    }

    /// <summary>The same track, with each leg cut into equal parts of at most a length.</summary>
    public static List<ChartPoint> Subdivide(List<ChartPoint> track, double longestNm)
    {
        List<ChartPoint> fine = [track[0]];
        for (int n = 1; n < track.Count; n++)
            AddParts(fine, track[n], (int)Math.Ceiling(track[n - 1].OffsetTo(track[n]).Length / longestNm));
        return fine;
    }

    /// <summary>Extends a track to a place, in equal legs.</summary>
    public static void AddParts(List<ChartPoint> track, ChartPoint to, int parts)
    {
        if (parts > 1)
        {
            var arc = new GreatCircle(track[^1].Position, to.Position);
            for (int part = 1; part < parts; part++)
                track.Add(ChartPoint.Of(arc.At(arc.LengthNm * part / parts), track[^1].Lon));
        }

        track.Add(to);
    }
}
