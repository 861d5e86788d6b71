using System.Buffers;
using Layline.Formats.Forecasts;
using Layline.Formats.Forecasts.Grids;

namespace Layline.Formats.NetCdf;

/// <summary>A block of a variable, unpacked and masked as sections 2.5.1 and 8.1 of the CF conventions say.</summary>
/// <param name="variable">The variable.</param>
/// <param name="start">The block's first index in each dimension.</param>
/// <param name="count">Its length in each.</param>
/// <param name="versions">A dimension whose further entries fill what the first lacks, or −1.</param>
internal sealed class CfValues(NetCdfVariable variable, int[] start, int[] count, int versions = -1) : IStoredValues
{
    /// <summary>The whole of a variable, such as a coordinate.</summary>
    /// <exception cref="NotSupportedException">It is too large, or stored in a way that is not read.</exception>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static double[] All(ForecastSource source, NetCdfVariable variable)
    {
        if (variable.Unsupported is { } way)
            throw new NotSupportedException(way);
        int[] origin = new int[variable.Shape.Length];
        if (variable.Count > 0 && !variable.Holds(origin, variable.Shape))
            throw new InvalidDataException("it is cut short");
        double[] values = new double[variable.Count == 0 ? 0 : FieldGrid.Limited(variable.Count)];
        new CfValues(variable, origin, variable.Shape).Read(source, values);
        return values;
    }

    public void Read(ForecastSource source, Span<double> values)
    {
        variable.Read(source, start, count, values);
        Unpack(values);
        for (int version = 1; versions >= 0 && version < variable.Shape[versions] && values.Contains(double.NaN); version++)
        {
            int[] other = [.. start];
            other[versions] = version;
            double[] more = ArrayPool<double>.Shared.Rent(values.Length);
            new CfValues(variable, other, count).Read(source, more.AsSpan(0, values.Length));
            for (int n = 0; n < values.Length; n++)
                values[n] = double.IsNaN(values[n]) ? more[n] : values[n];
            ArrayPool<double>.Shared.Return(more);
        }
    }

    /// <summary>What the library writes where nothing was written, unless the variable names another value.</summary>
    private static double[] DefaultFill(NetCdfType type) => type switch
    {
        NetCdfType.Short => [-32767],
        NetCdfType.UShort => [ushort.MaxValue],
        NetCdfType.Int => [-2147483647],
        NetCdfType.UInt => [uint.MaxValue],
        NetCdfType.Long => [-9223372036854775806],
        NetCdfType.Float or NetCdfType.Double => [9.9692099683868690e36],
        _ => [],
    };

    private void Unpack(Span<double> values)
    {
        bool isWhole = variable.Type is not (NetCdfType.Float or NetCdfType.Double);
        double wrap = isWhole && variable.Text("_Unsigned") == "true" ? Math.Pow(256, NetCdfVariable.SizeOf(variable.Type)) : 0;
        double Stored(double number) => variable.Type == NetCdfType.Float ? (float)number : number < 0 ? number + wrap : number;
        double[] fill = variable.Numbers("_FillValue") is [_, ..] named ? named : wrap > 0 ? [] : DefaultFill(variable.Type);
        double[] missing = [.. fill.Concat(variable.Numbers("missing_value")).Take(8).Select(Stored).Distinct()];
        (double scale, double offset) = (variable.Number("scale_factor") ?? 1, variable.Number("add_offset") ?? 0);

        // A range is of packed values, unless its type shows that its writer meant unpacked ones.
        double Bound(string name, int index, double none)
        {
            (string given, int at) = variable.Numbers(name) is [_, ..] ? (name, 0) : ("valid_range", index);
            return variable.Numbers(given) is var numbers && numbers.Length <= at ? none
                : !isWhole || variable.Attributes[given].Type is not (NetCdfType.Float or NetCdfType.Double) ? Stored(numbers[at])
                : scale > 0 ? ((numbers[at] - offset) / scale) + Math.CopySign(0.5, none) : none;
        }

        (double least, double most) = (Bound("valid_min", 0, -1e100), Bound("valid_max", 1, 1e100));
        foreach (ref double value in values)
        {
            double packed = value < 0 ? value + wrap : value;
            bool valid = packed >= least && packed <= most;
            foreach (double mark in missing)
                valid &= packed != mark;
            value = (packed * scale) + offset;
            if (!(valid && Math.Abs(value) < 1e100))
                value = double.NaN;
        }
    }
}
