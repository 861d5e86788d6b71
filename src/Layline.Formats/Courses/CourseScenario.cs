using Layline.Course;
using Layline.Formats.Scenarios;
using Layline.Geometry;
using Layline.Vessels;

namespace Layline.Formats;

/// <summary>A course's scenario file.</summary>
/// <param name="Root">Its entries, which can place a later fault on a line.</param>
/// <param name="Course">The problem.</param>
/// <param name="Name">What to call it.</param>
/// <param name="Inputs">Every file that was read.</param>
internal sealed record CourseScenario(Entry Root, CourseProblem Course, string Name, List<string> Inputs)
{
    /// <summary>Reads it. A count of columns overrides the file's.</summary>
    public static CourseScenario Read(InputFile file, int? columns = null)
    {
        Entry root = ScenarioJson.Read(file)
            .With("name", "boat", "wind", "current", "start", "marks", "boundary", "obstacles", "marginM", "grid");
        List<string> inputs = [file.Path];
        Entry start = root["start"].With("x", "y", "speedMs");
        CourseGrid grid = root.Optional("grid") is { } entry ? Grid(entry) : new CourseGrid();
        CourseProblem course = root.Make(() =>
            new CourseProblem(Boat(root["boat"], inputs), root["wind"].Wind(inputs), start.Place(), root["marks"].List(Mark))
            {
                StartSpeedMs = start.Number("speedMs", 0),
                Current = root.Optional("current")?.Current(inputs) ?? Sea.PlaneFlow.Still,
                Boundary = root.Optional("boundary")?.Shape(),
                Obstacles = root.List("obstacles", obstacle => obstacle.Shape()),
                MarginM = root.Number("marginM", 0),
                Grid = grid with { Columns = columns ?? grid.Columns },
            });
        return new CourseScenario(root, course, root.Optional("name")?.Text() ?? Path.GetFileName(file.Path), inputs);
    }

    private static Sailboat Boat(Entry boat, List<string> inputs) => boat.Make(() =>
    {
        boat.With("model", "polar", "displacementKg", "c1", "c2", "k");
        if (boat.Optional("model")?.OneOf("polar", "linear-thrust") is 1)
            return Sailboat.LinearThrust(boat.With("model", "c1", "c2", "k")["c1"].Number(), boat["c2"].Number(), boat["k"].Number());
        if (boat.Optional("model") is null && boat.Optional("c1") is not null)
            throw Require.Fault("model", "is missing. Give \"linear-thrust\" for a boat with c1, c2 and k.");
        Polar polar = boat.With("model", "polar", "displacementKg")["polar"].File(inputs, file => PolarFile.Read(file));
        return Sailboat.FromPolar(polar, boat["displacementKg"].Number());
    });

    private static Mark Mark(Entry entry)
    {
        PlanePoint at = entry.With("x", "y", "leave", "roomM").Place();
        var mark = new Mark(at, (Rounding)(entry.Optional("leave")?.OneOf("through", "port", "starboard") ?? 0));
        return mark with { RoomM = entry.Number("roomM", mark.RoomM) };
    }

    private static CourseGrid Grid(Entry grid) => grid.With("rows", "columns", "widthM", "slopes", "reach").Make(() => new CourseGrid
    {
        Rows = grid.Optional("rows")?.Count(),
        Columns = grid.Optional("columns")?.Count(),
        WidthM = grid.Optional("widthM")?.Number(),
        Slopes = grid.Optional("slopes")?.Count(),
        Reach = grid.Optional("reach")?.Count(),
    });
}
