using Layline.Geometry;

namespace Layline.Formats.Polars;

/// <summary>
/// A polar whose wind speeds each have angles of their own. Its grid has every one of those angles, so it holds each curve exactly.
/// </summary>
internal sealed class PolarCurves(PolarSource source)
{
    private readonly SortedDictionary<double, SortedList<double, double>> _curves = [];

    /// <summary>Of two speeds for one place the lower stands, which never promises what the boat lacks.</summary>
    public void Add(double wind, double angleDeg, double speed)
    {
        if (!_curves.TryGetValue(wind, out SortedList<double, double>? curve))
            _curves[wind] = curve = [];
        curve[angleDeg] = Math.Min(speed, curve.GetValueOrDefault(angleDeg, speed));
        if (_curves.Count > PolarSource.MaxWinds || curve.Count > PolarSource.MaxLines)
            throw TooLarge();
    }

    /// <summary>A best beat or run, by its speed made good to windward or leeward.</summary>
    public void AddTarget(double wind, double angleDeg, double vmg)
    {
        if (!(angleDeg is > 0 and <= 180) || Math.Abs(angleDeg - 90) < 10)
            throw source.Fault($"{Words.Number(angleDeg)}° at {Words.Number(wind)} kn is no angle to beat or run at. Correct it.");
        Add(wind, angleDeg, Math.Abs(vmg / Math.Cos(angleDeg * Earth.RadiansPerDeg)));
    }

    /// <summary>Each curve is linear between its own angles, and zero outside them.</summary>
    public PolarGrid Grid()
    {
        double[] angles = [.. _curves.Values.SelectMany(curve => curve.Keys).Distinct().Order()], winds = [.. _curves.Keys];
        if (angles.Length > PolarSource.MaxLines || angles.Length * winds.Length > PolarSource.MaxCells)
            throw TooLarge();
        double[][] speeds = Array.ConvertAll(angles,
            angle => _curves.Values.Select(curve => curve.GetValueOrDefault(angle, double.NaN)).ToArray());
        BlankCellFiller.FillColumns(angles, speeds);
        return new PolarGrid(winds, angles, speeds);
    }

    private InputException TooLarge() => new(Codes.FileTooLarge, $"{source.Path} has over {PolarSource.MaxWinds} wind speeds, "
        + $"{PolarSource.MaxLines} angles or {PolarSource.MaxCells} cells, too many for a polar. Round its winds and angles.");
}
