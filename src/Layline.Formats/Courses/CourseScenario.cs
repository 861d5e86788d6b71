using Layline.Course;
using Layline.Formats.Requests;
using Layline.Formats.Scenarios;
using Layline.Geometry;
using Layline.Hydrography;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Formats;

/// <summary>A course's scenario file.</summary>
/// <param name="World">Its entries, and what it takes from beyond them.</param>
/// <param name="Course">The problem.</param>
/// <param name="Name">What to call it.</param>
/// <param name="Ground">The shore that some of its obstacles are from.</param>
internal sealed record CourseScenario(ScenarioWorld World, CourseProblem Course, string Name, PlaneGround? Ground)
{
    // Either method's rows reach less far to a side than this share of the leg. No course is sailed slower than this, on average.
    private const double SpareLegs = 0.85, SpareM = 100, SlowestMs = 0.2;

    // Rover turns 2 m short of a waypoint, and a mission's lines are 0.5 m from the plan's.
    private const double LeastShoreMarginM = 3;

    /// <summary>Reads it. A job's settings override the file's.</summary>
    public static CourseScenario Read(InputFile file, SettingValues? options = null, Job? job = null)
    {
        var world = new ScenarioWorld(file, ["wind", "current", "start", "marks", "boundary", "obstacles", "marginM", "grid"],
            options, job);
        (Entry root, ScenarioPlaces places) = (world.Root, world.Places);
        Entry start = root["start"].With(ScenarioPlaces.KeysWith("speedMs"));
        CourseGrid grid = root.Optional("grid") is { } entry ? Grid(entry) : new CourseGrid();
        return root.Make(() =>
        {
            Entry? own = world.OwnBoat("boat");
            Sailboat boat = own is null ? Boat(world.Boat!, world) : Boat(own, world.Inputs);
            var bare = new CourseProblem(boat, PlaneFlow.Still, places.Of(start), root["marks"].List(mark => Mark(mark, places)))
            {
                Boundary = root.Optional("boundary") is { } outline ? places.ShapeOf(outline) : null,
                Obstacles = root.List("obstacles", obstacle => places.ShapeOf(obstacle)),
                MarginM = root.Optional("marginM")?.Number() ?? (world.HasShore ? ShoreMarginM(world.Boat) : 0),
            };
            (PlaneArea? area, ScenarioForecast? forecast) = places.Plane is null ? default : Waters(bare, grid, world);
            PlaneFlow wind = world.Wind()
                ?? (forecast is null ? root["wind"].Wind(world.Inputs, places) : throw forecast.Lacking("wind", "wind"));
            double? draughtM = own is null ? world.Boat!.Values[PassageSettings.Draught]
                : own.Optional("draughtM") is { } given ? Require.Between(given.Number(), 0, 30, "boat.draughtM") : null;
            ScenarioShore? shore = world.Shore(draughtM, hasOwn: bare.Boundary is not null || bare.Obstacles.Count > 0);
            PlaneGround? ground = shore?.In(area!, bare.MarginM);
            var course = new CourseProblem(boat, wind, bare.Start, bare.Marks)
            {
                StartSpeedMs = start.Number("speedMs", 0),
                Current = world.Current(),
                Boundary = bare.Boundary,
                Obstacles = shore is null ? bare.Obstacles
                    : [.. bare.Obstacles, .. shore.Shapes(ground!, Shape.MaxCorners, CourseProblem.MaxObstacles - bare.Obstacles.Count)],
                MarginM = bare.MarginM,
                Grid = grid with { Columns = options?[CourseSettings.Columns] ?? grid.Columns },
            };
            return new CourseScenario(world, course, root.Optional("name")?.Text() ?? Path.GetFileName(file.Path), ground);
        });
    }

    /// <summary>The planner's boat is a point, and would otherwise sail along the very edge of a quay.</summary>
    private static double ShoreMarginM(BoatDescription? file) => file?.Facts("a course") is { } facts
        ? facts.Make(() => Math.Max(Require.Between(facts.Number("lengthM", 0), 0, 500, "lengthM") / 2, LeastShoreMarginM))
        : LeastShoreMarginM;

    private static (PlaneArea?, ScenarioForecast?) Waters(CourseProblem course, CourseGrid grid, ScenarioWorld world)
    {
        double[] legsM = [.. course.Marks.Select((mark, leg) => (mark.At.Vector - course.LegStart(leg)).Length)];
        PlaneArea? area = world.Area([course.Start, .. course.Marks.Select(mark => mark.At)],
            Math.Max(SpareLegs * legsM.Max(), grid.WidthM / 2 ?? 0) + SpareM + course.MarginM + course.Marks.Max(mark => mark.RoomM));
        return (area, world.Forecast(area, Math.Clamp(legsM.Sum() / SlowestMs, 3600, 10 * 86_400)));
    }

    private static Sailboat Boat(BoatDescription file, ScenarioWorld world)
    {
        if (file.Values[PassageSettings.PolarPercent] is { } percent and not 100)
        {
            world.Warn(new Notice(Codes.FileAssumed, $"a course is raced at the polar's full speed, not at the {Words.Number(percent)}% "
                + $"that {file.Name} gives for a passage. Allow for that in its times."));
        }

        BoatFacts facts = file.Facts("a course");
        return facts.Make(() => Sailboat.FromPolar(file.Polar("a course"), Require.Between(facts["massKg"].Number(), 1, 1e7, "massKg")));
    }

    private static Sailboat Boat(Entry boat, List<string> inputs) => boat.Make(() =>
    {
        boat.With("model", "polar", "displacementKg", "c1", "c2", "k", "draughtM");
        if (boat.Optional("model")?.OneOf("polar", "linear-thrust") is 1)
        {
            boat.With("model", "c1", "c2", "k", "draughtM");
            return Sailboat.LinearThrust(boat["c1"].Number(), boat["c2"].Number(), boat["k"].Number());
        }

        if (boat.Optional("model") is null && boat.Optional("c1") is not null)
            throw Require.Fault("model", "is missing. Give \"linear-thrust\" for a boat with c1, c2 and k.");
        Polar polar = boat.With("model", "polar", "displacementKg", "draughtM")["polar"].File(inputs, file => PolarFile.Read(file));
        return Sailboat.FromPolar(polar, boat["displacementKg"].Number());
    });

    private static Mark Mark(Entry entry, ScenarioPlaces places)
    {
        PlanePoint at = places.Of(entry.With(ScenarioPlaces.KeysWith("leave", "roomM")));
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
