using System.Text;
using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Formats;

/// <summary>A docking as an SVG picture: a map on which the boat moves past ghosts of itself, beside plots of its controls.</summary>
internal sealed class DockChart
{
    private const int Map = 720, PlotLeft = Map + 62, PlotWidth = 320, PlotHeight = 172, PlotPitch = 256, MostGhosts = 14;
    private const double ArrowsPx = 48, ArrowPx = 30;
    private const string Wash = "#e8890c", Berth = "#2e8b57", Traffic = "#8a6d3b", Port = "#c62828";

    private static readonly string GhostStyle = $"fill=\"{Svg.Paper}\" fill-opacity=\".45\" stroke=\"{Svg.FaintInk}\"";
    private static readonly string BerthStyle = $"{Svg.Stroke(Berth, 2)} stroke-dasharray=\"6 4\"";
    private static readonly string TrafficStyle = $"{Svg.Stroke(Traffic, 1)} stroke-dasharray=\"3 4\"";

    private readonly DockResult _result;
    private readonly DockPlan _plan;
    private readonly DockProblem _dock;
    private readonly BoatState[] _bodies;
    private readonly PlaneView _view;
    private readonly SvgAnimation _animation;
    private readonly List<int> _ghosts = [0];
    private readonly List<Pixel> _stamps = [];
    private readonly double _mostN;

    public DockChart(DockResult result)
    {
        (_result, _plan, _dock, _bodies) = (result, result.Plan, result.Plan.Problem, result.Plan.Replay.Bodies);
        Motorboat surround = _dock.Boat with { BeamM = Math.Min(_dock.Boat.BeamM + (0.8 * _dock.Boat.LengthM), 100) };
        _view = new PlaneView(_bodies.SelectMany(body => body.Outline(surround)), new(Map, Map));
        _animation = new SvgAnimation(_plan.Controls.Count, Math.Clamp(_plan.DurationS / 6, 5, 20));
        _mostN = _plan.Controls.Max(held =>
            Math.Max(Math.Max(Math.Abs(held.ThrustN) + Math.Abs(held.SplitN), Math.Abs(held.BowThrustN)), 1e-3));

        // A ghost is left whenever an end of the hull has moved far enough from the last.
        double apartM = Math.Max(0.85 * _dock.Boat.LengthM, 1.5 * _plan.DistanceM / MostGhosts);
        double GapM(int a, int b) => _bodies[a].Outline(_dock.Boat).Zip(_bodies[b].Outline(_dock.Boat), (p, q) => (p - q).Length).Max();
        for (int step = 1; step < _bodies.Length; step++)
        {
            if (step == _bodies.Length - 1 || (GapM(step, _ghosts[^1]) > apartM && GapM(step, _bodies.Length - 1) > apartM / 2))
                _ghosts.Add(step);
        }
    }

    private double HalfLengthPx => _dock.Boat.LengthM * _view.PxPerM / 2;

    private double HalfBeamPx => _dock.Boat.BeamM * _view.PxPerM / 2;

    public string Draw()
    {
        var key = new ChartKey(new Pixel(0, Map + 44))
            .AddLine(Svg.Stroke(Svg.Track, 2), "centre's track")
            .AddLine(BerthStyle, "berth")
            .AddLine(Svg.Stroke(Wash, 5), "wash, opposite to the thrust")
            .AddLine(TrafficStyle, "moving obstacle", _dock.Obstacles.Any(obstacle => obstacle.Moves));
        string current = Arrows(_dock.Current, "current", Svg.Wind, ArrowsPx, key);
        string wind = Arrows(_dock.Wind ?? PlaneFlow.Still, "wind", Svg.Ink, 4 * ArrowsPx, key);
        string track = Svg.Path(Svg.Line(_bodies.Select(body => _view[body.At])), Svg.Stroke(Svg.Track, 2));
        string times = Stamps(step => _view[_bodies[step].At], Svg.Ink);
        string map = _view.Draw(current, wind, string.Concat(_dock.Obstacles.Select(Obstacle)), Ghosts(), track, Boat(), times);
        return Svg.Sheet(_result.Summary, _result.Site.Caption(_result.Name), map, Plots(), key.ToString(),
            _result.TrialSummary is { } trial ? Svg.Text(new(0, Map + 72), trial) : "");
    }

    private static string Arrow(Pixel middle, Pixel run)
    {
        Pixel tip = middle + (run * 0.5), back = tip - (run * (Math.Min(5, run.Length / 2) / run.Length)), side = (tip - back).Turned * 0.5;
        return Svg.Line([tip - run, tip]) + Svg.Line([back + side, tip, back - side]);
    }

    private static string Degrees(BoatState body) => Svg.Number(body.Rad / Earth.RadiansPerDeg);

    private static string Placed(string transform, string content) => $"<g transform=\"{transform}\">{content}</g>\n";

    /// <summary>A flow as it is when the boat passes nearest. If there is any, it is added to the key.</summary>
    private string Arrows(PlaneFlow flow, string what, string colour, double spacingPx, ChartKey key)
    {
        (Pixel At, Vector Ms)[] arrows = [.. _view.Lattice(spacingPx).Select(at =>
        {
            Vector place = _view.PlaceAt(at);
            return (at, flow.At(place, _plan.Track.MinBy(point => (point.Pose.At.Vector - place).Length)!.TimeS));
        })];
        (double most, string style) = (arrows.Max(arrow => arrow.Ms.Length), $"{Svg.Stroke(colour, 1.1)} stroke-opacity=\".75\"");
        key.Add(ArrowPx, centre => Svg.Path(Arrow(centre, new(ArrowPx, 0)), style), $"{what}, {Words.Number(most)} m/s", most > 0);
        return Svg.Path(string.Concat(arrows.Where(arrow => arrow.Ms.Length > 0.05 * most)
            .Select(arrow => Arrow(arrow.At, new Pixel(arrow.Ms.X, -arrow.Ms.Y) * (ArrowPx / most)))), style);
    }

    private string Obstacle(Obstacle obstacle)
    {
        string outline = _view.Outline(obstacle.Shape);
        if (!obstacle.Moves)
            return Svg.Path(outline, $"fill=\"{Svg.Land}\" stroke=\"{Svg.Shore}\"");
        Pixel centre = _view[obstacle.Shape.Centre];
        Pixel At(int step) => _view[obstacle.Shape.Centre + (obstacle.Velocity.Vector * _plan.Track[step].TimeS)];
        var svg = new StringBuilder(Svg.Path(Svg.Line([At(0), At(_ghosts[^1])]), TrafficStyle))
            .Append(Placed($"translate({At(_ghosts[^1]) - centre})", Svg.Path(outline, TrafficStyle)))
            .Append(_animation.Move("translate", step => $"{At(step) - centre}",
                Svg.Path(outline, $"fill=\"{Svg.Shore}\" fill-opacity=\".6\" stroke=\"{Traffic}\"")));
        return svg.Append(Stamps(At, Traffic)).ToString();
    }

    /// <summary>The rectangle that keeps clear, pointing up, with a mark at its bow.</summary>
    private string Hull(string style)
    {
        (double x, double y) = (HalfBeamPx, HalfLengthPx);
        double shoulder = Math.Min(1.6 * x, y) - y;
        string rectangle = Svg.Line([new(-x, -y), new(x, -y), new(x, y), new(-x, y)]);
        return Svg.Path($"{rectangle}z", style)
            + Svg.Path(Svg.Line([new(-x, shoulder), new(0, -y), new(x, shoulder)]), $"style=\"fill:none\" {style}");
    }

    /// <summary>The thrusters' wash, in the hull's axes. <paramref name="move"/> applies a transform that is given for each step.</summary>
    private string Thrusters(Func<string, Func<int, string>, string, string> move)
    {
        Thrust Held(int step) => step < _plan.Controls.Count ? _plan.Controls[step] : new Thrust(0, _plan.Controls[^1].AngleDeg);
        string jet = Svg.Path(Svg.Line([new(-4, 0), new(4, 0), new(0, Math.Clamp(HalfLengthPx, 24, 70))]) + "z", $"fill=\"{Wash}\"");
        string Jet(Func<Thrust, double> newtons) => move("scale", step => $"1 {Words.Number(newtons(Held(step)) / _mostN)}", jet);
        string Turned(string content) => move("rotate", step => Svg.Number(Held(step).AngleDeg), content);
        string Screw(int side, Func<Thrust, double> newtons) =>
            Placed($"translate({Svg.Number(side * _dock.Boat.ScrewSpacingM * _view.PxPerM / 2)} 0)", Jet(newtons));
        string stern = _dock.Boat.Drive switch
        {
            MotorboatDrive.Twin => Screw(-1, held => 2 * held.PortN) + Screw(1, held => 2 * held.StarboardN),
            MotorboatDrive.Rudder => Jet(held => held.ThrustN)
                + Turned(Svg.Path(Svg.Line([new(0, 0), new(0, Math.Clamp(HalfLengthPx / 3, 6, 24))]), Svg.Stroke(Svg.Ink, 2))),
            _ => Turned(Jet(held => held.ThrustN)),
        };
        return Placed($"translate(0 {Svg.Number(HalfLengthPx)})", stern) + (_dock.Boat.MaxBowThrustN > 0
            ? Placed($"translate(0 {Svg.Number(-HalfLengthPx)}) rotate(90)", Jet(held => held.BowThrustN))
            : "");
    }

    private string Posed(BoatState body, string content) => Placed($"translate({_view[body.At]}) rotate({Degrees(body)})", content);

    private string Ghosts() => string.Concat(_ghosts.Select(step => Posed(_bodies[step],
            Hull(GhostStyle) + Thrusters((transform, arguments, content) => Placed($"{transform}({arguments(step)})", content)))))
        + Posed(BoatState.Of(_dock.Goal, default), Hull(BerthStyle));

    private string Boat() => _animation.Move("translate", step => $"{_view[_bodies[step].At]}",
        _animation.Move("rotate", step => Degrees(_bodies[step]),
            Hull($"fill=\"{Svg.Track}\" fill-opacity=\".3\" stroke=\"{Svg.Ink}\" stroke-width=\"1.5\"") + Thrusters(_animation.Move)));

    /// <summary>The time of each ghost beside a place, except where the labels would run together.</summary>
    private string Stamps(Func<int, Pixel> place, string colour)
    {
        var svg = new StringBuilder();
        foreach (int step in _ghosts.Prepend(_ghosts[^1]).Where(step => _stamps.TrueForAll(other => (other - place(step)).Length > 26)))
        {
            _stamps.Add(place(step));
            svg.Append(Svg.Circle(place(step), 2.5, $"fill=\"{colour}\""))
                .Append(Svg.Label(place(step) + new Pixel(6, -5), $"{Figures.Fixed(_plan.Track[step].TimeS, 0)} s", $"fill=\"{colour}\""));
        }

        return svg.ToString();
    }

    private string Plots()
    {
        IEnumerable<(double, double)> Stairs(Func<Thrust, double> of) => _plan.Controls.SelectMany((held, step) =>
            ((double, double)[])[(_plan.Track[step].TimeS, of(held)), (_plan.Track[step + 1].TimeS, of(held))]);
        (double unitN, string unit) = _mostN < 1000 ? (1, "N") : (1000, "kN");
        bool hasBow = _dock.Boat.MaxBowThrustN > 0;
        TimePlot thrust = new TimePlot($"Thrust, {unit}{(hasBow ? " (bow thruster in blue)" : "")}", 0.02 * _dock.Boat.MaxThrustN / unitN)
            .Add(Stairs(held => held.ThrustN / unitN), Svg.Stroke(Wash, 1.6));
        TimePlot[] plots =
        [
            hasBow ? thrust.Add(Stairs(held => held.BowThrustN / unitN), Svg.Stroke(Svg.Wind, 1.6)) : thrust,
            _dock.Boat.Drive == MotorboatDrive.Twin
                ? new TimePlot($"Port screw in red, starboard in green, {unit}", 0.02 * _dock.Boat.WorkingN / unitN)
                    .Add(Stairs(held => held.PortN / unitN), Svg.Stroke(Port, 1.6))
                    .Add(Stairs(held => held.StarboardN / unitN), Svg.Stroke(Berth, 1.6))
                : new TimePlot($"{(_dock.Boat.Drive == MotorboatDrive.Rudder ? "Rudder" : "Thrust")} angle, degrees", 10)
                    .Add(Stairs(held => held.AngleDeg), Svg.Stroke(Wash, 1.6)),
            new TimePlot("Speed over the ground, m/s", 0.1)
                .Add(_plan.Track.Select(at => (at.TimeS, at.Motion.Velocity.SpeedMs)), Svg.Stroke(Svg.Track, 1.6)),
        ];
        Pixel Corner(int n) => new(PlotLeft, 36 + (n * PlotPitch));
        string cursor = Svg.Path(string.Concat(plots.Select((_, n) => $"M{Corner(n)}v{PlotHeight}")), Svg.Stroke(Svg.FaintInk, 1));
        return string.Concat(plots.Select((plot, n) => plot.Draw(Corner(n), new(PlotWidth, PlotHeight))))
            + _animation.Move("translate", step => Svg.Number(PlotWidth * _plan.Track[step].TimeS / _plan.Track[^1].TimeS), cursor);
    }
}
