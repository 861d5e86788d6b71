using Layline.Formats;
using Layline.Formats.Scenarios;
using Layline.Geometry;

namespace Layline.Cli;

/// <summary>How the planners on a plane print a place.</summary>
internal static class PlaceColumns
{
    /// <summary>Adds x and y, and on the earth the latitude and longitude.</summary>
    public static void Places<TRow>(this TextTable<TRow> table, PlanSite site, Func<TRow, PlanePoint> at)
    {
        table.Right("x m", row => Figures.Fixed(at(row).X, 1));
        table.Right("y m", row => Figures.Fixed(at(row).Y, 1));
        if (site.Plane is not { } plane)
            return;
        table.Right("Latitude", row => Figures.Fixed(plane.ToEarth(at(row)).LatDeg, 6));
        table.Right("Longitude", row => Figures.Fixed(plane.ToEarth(at(row)).LonDeg, 6));
    }

    /// <summary>A line of the summary, for a plan on the earth.</summary>
    public static string Origin(PlanSite site) => site.Plane is not { Origin: var at } ? ""
        : $"Origin   {Figures.Fixed(at.LatDeg, 6)},{Figures.Fixed(at.LonDeg, 6)}"
            + $"{(site.Start is { } start ? $"; time 0 is {Words.Time(start)}" : "")}\n";
}
