using System.Globalization;

namespace Layline.Tests.Support;

/// <summary>
/// Two variables for ncgen to write, on <see cref="GribFixture"/>'s default grid and with its flow. The parts are in CDL, NetCDF's
/// text form, and <c>@</c> in <see cref="Attributes"/> stands for each variable's name.
/// </summary>
internal sealed record NetCdfFixture
{
    /// <summary>As <c>ncgen -k</c> takes it: nc3, nc6, nc5, nc4 or nc7.</summary>
    public string Kind { get; init; } = "nc3";

    public string[] Names { get; init; } = ["u10", "v10"];

    public string Type { get; init; } = "float";

    /// <summary>The dimensions of the two variables, in order.</summary>
    public string Shape { get; init; } = "time, lat, lon";

    public string Attributes { get; init; } = "@:units = \"m s-1\";";

    public double[] Lats { get; init; } = [44, 43, 42, 41, 40];

    public double[] Lons { get; init; } = [330, 331, 332, 333, 334, 335, 336];

    public int[] Hours { get; init; } = [0, 6];

    public bool IsUnlimited { get; init; }

    public string TimeName { get; init; } = "time";

    public string TimeAttributes { get; init; } = "@:units = \"hours since 2026-06-01\";";

    /// <summary>The time coordinate for an hour after the run.</summary>
    public Func<int, double> Time { get; init; } = hour => hour;

    /// <summary>One more dimension, with its coordinate.</summary>
    public (string Name, string Attributes, double[] Values)? Axis { get; init; }

    /// <summary>More declarations.</summary>
    public string More { get; init; } = "";

    /// <summary>What is stored for a component in metres a second, at a coordinate of <see cref="Axis"/>. NaN is the fill value.</summary>
    public Func<double, double, double> Stored { get; init; } = (ms, _) => ms;

    public static string Generate(ScratchFolder folder, string name, string kind, string cdl)
    {
        using var scratch = new ScratchFolder();
        ExternalTool.Run("ncgen", "-k", kind, "-o", folder.PathOf(name), scratch.Write("fixture.cdl", $"netcdf fixture {{ {cdl} }}"));
        return folder.PathOf(name);
    }

    public static string List(IEnumerable<double> values) =>
        string.Join(", ", values.Select(value => double.IsNaN(value) ? "_" : value.ToString("0.#######", CultureInfo.InvariantCulture)));

    public string Write(ScratchFolder folder, string name) => Generate(folder, name, Kind, $"""
        dimensions: {TimeName} = {(IsUnlimited ? "UNLIMITED" : Hours.Length)}; lat = {Lats.Length}; lon = {Lons.Length};
        {(Axis is { } dimension ? $"{dimension.Name} = {dimension.Values.Length};" : "")}
        variables:
        double {TimeName}({TimeName}); {Own(TimeAttributes, TimeName)}
        float lat(lat); lat:units = "degrees_north"; float lon(lon); lon:units = "degrees_east";
        {(Axis is { } axis ? $"float {axis.Name}({axis.Name}); {Own(axis.Attributes, axis.Name)}" : "")}
        {string.Concat(Names.Select(variable => $"{Type} {variable}({Shape}); {Own(Attributes, variable)} "))}
        {More}
        data: {TimeName} = {List(Hours.Select(Time))}; lat = {List(Lats)}; lon = {List(Lons)};
        {(Axis is { } listed ? $"{listed.Name} = {List(listed.Values)};" : "")}
        {string.Concat(Names.Select((variable, n) => $"{variable} = {List(Values(Shape.Split(", "), [], n % 2))}; "))}
        """);

    private static string Own(string attributes, string name) => attributes.Replace("@", name, StringComparison.Ordinal);

    private IEnumerable<double> Values(string[] dimensions, Dictionary<string, double> at, int component)
    {
        if (dimensions is [var name, .. var rest])
        {
            double[] axis = name == "lat" ? Lats : name == "lon" ? Lons : name == TimeName ? [.. Hours] : Axis!.Value.Values;
            return axis.SelectMany(value => Values(rest, new(at) { [name] = value }, component));
        }

        (double east, double north) = GribFixture.Swirl(at["lat"], Math.IEEERemainder(at["lon"], 360), (int)at[TimeName]);
        return [Stored(component == 0 ? east : north, at.GetValueOrDefault(Axis?.Name ?? ""))];
    }
}
