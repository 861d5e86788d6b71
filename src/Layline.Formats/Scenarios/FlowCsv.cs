using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Scenarios;

/// <summary>Reads wind or current on a plane from a table with a row for each node, in any order.</summary>
internal static class FlowCsv
{
    public static GriddedFlow Read(InputFile file, string what)
    {
        var table = new NumberTable(file, what, "x", "y");
        double[] x = table.Column("x", -Require.PlaneM, Require.PlaneM), y = table.Column("y", -Require.PlaneM, Require.PlaneM);
        double[] t = table.Has("t") ? table.Column("t", -1e7, 1e7) : new double[table.Count];
        Velocity[] velocities = Velocities(table);
        double[] xs = [.. x.Distinct().Order()], ys = [.. y.Distinct().Order()], ts = [.. t.Distinct().Order()];
        string Node(double east, double north, double seconds) =>
            $"{new PlanePoint(east, north)}{(table.Has("t") ? $" at {Words.Number(seconds)} s" : "")}";

        Dictionary<(double, double, double), Velocity> nodes = [];
        for (int row = 0; row < table.Count; row++)
        {
            if (!nodes.TryAdd((x[row], y[row], t[row]), velocities[row]) && nodes[(x[row], y[row], t[row])] != velocities[row])
                throw table.Fault(row, $"{Node(x[row], y[row], t[row])} is given again. Give each node once, with any time in a column t.");
        }

        return new GriddedFlow(xs, ys, ts, ts.SelectMany(seconds => ys.SelectMany(north => xs.Select(east =>
            nodes.TryGetValue((east, north, seconds), out Velocity node) ? node : throw new InputException(Codes.Scenario,
                $"{file.Path} has no row for {Node(east, north, seconds)}. Give every combination of its x, y and t.")))));
    }

    private static Velocity[] Velocities(NumberTable table)
    {
        if (table.Has("eastMs") || table.Has("northMs"))
            return [.. table.Column("eastMs", -70, 70).Zip(table.Column("northMs", -70, 70), (east, north) => new Velocity(east, north))];
        if (!table.Has("speedMs") || table.Has("fromDeg") == table.Has("towardsDeg"))
            throw table.HeaderFault("the velocity's columns are not clear. Give eastMs and northMs, or speedMs and fromDeg or towardsDeg.");
        double[] speeds = table.Column("speedMs", 0, 99);
        return table.Has("fromDeg")
            ? [.. table.Column("fromDeg", -360, 360).Zip(speeds, Velocity.From)]
            : [.. table.Column("towardsDeg", -360, 360).Zip(speeds, Velocity.Towards)];
    }
}
