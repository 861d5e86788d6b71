using System.Text.Json;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Geometry;

namespace Layline.Web.Views;

/// <summary>What a scenario's picture needs from the files that it names: the hull's size, and the shore as the planner has it.</summary>
internal static class LayoutView
{
    public static readonly SwitchSetting Asked = new("layout", "Add the hull's size and the shore's outlines, even if there is no plan.");

    public static Action<Utf8JsonWriter>? Of<TReport>(ScenarioJob<TReport> job, SettingValues query)
        where TReport : Report => query[Asked] ? json => Write(json, job.World, job.Hull) : null;

    private static void Write(Utf8JsonWriter json, ScenarioWorld world, (double? LengthM, double? BeamM) hull)
    {
        json.WriteStartObject(Asked.Key);
        if (hull.LengthM is { } lengthM)
            json.WriteNumber("lengthM", lengthM);
        if (hull.BeamM is { } beamM)
            json.WriteNumber("beamM", beamM);
        if (world.Outlines is var (area, shapes))
        {
            string Ring(IEnumerable<PlanePoint> corners) => CompactJson.List(corners.Select(area.Plane.ToEarth).Select(Text));
            json.WriteRaw("area", Ring([area.At(0, 0), area.At(1, 0), area.At(1, 1), area.At(0, 1)]));
            json.WriteRaw("shore", CompactJson.List(shapes.Select(shape => Ring(shape.Corners.Select(at => new PlanePoint(at))))));
        }

        if (world.Site.Credit is { } credit)
            json.WriteString("credit", credit);
        json.WriteEndObject();
    }

    /// <summary>To a millimetre, since a hull may lie within centimetres of a quay.</summary>
    private static string Text(Position at) => $"[{Figures.Fixed(at.LonDeg, 8)},{Figures.Fixed(at.LatDeg, 8)}]";
}
