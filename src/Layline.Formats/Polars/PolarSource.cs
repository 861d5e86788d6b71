using Layline.Vessels;

namespace Layline.Formats.Polars;

/// <summary>A polar's numbers, with both axes increasing.</summary>
/// <param name="Winds">True wind speeds.</param>
/// <param name="Angles">True wind angles.</param>
/// <param name="Speeds">A row for each angle, with a boat speed for each wind speed.</param>
internal sealed record PolarGrid(double[] Winds, double[] Angles, double[][] Speeds);

/// <summary>The file that a polar is being read from: its errors, its warnings, and its numbers.</summary>
internal sealed class PolarSource(string path)
{
    public const int MaxWinds = 1000, MaxLines = 10_000, MaxCells = 2_000_000;

    private const int LongestQuote = 24;

    public string Path => path;

    public string Name => System.IO.Path.GetFileName(path);

    public List<Notice> Warnings { get; } = [];

    /// <summary>Whether speeds are given as ORC's time allowances, in seconds a mile.</summary>
    public bool GivesTimes { get; private set; }

    public static string Quote(string cell) =>
        $"\"{string.Concat(cell.Take(LongestQuote).Select(letter => char.IsControl(letter) ? '?' : letter))}\"";

    /// <summary>Adds a warning that begins with the file's name.</summary>
    public void Warn(string doubt) => Warnings.Add(new Notice(Codes.Polar, $"{Name} {doubt}"));

    public InputException Fault(string causeAndRemedy) => new(Codes.Polar, $"the polar {path} cannot be used: {causeAndRemedy}");

    public InputException Fault(TableLine line, string cause, string remedy) =>
        new(Codes.Polar, $"line {line.Number} of the polar {path} cannot be used: {cause}. {remedy}");

    public double Number(TableLine line, string cell) =>
        TableLine.Parse(cell) ?? throw Fault(line, $"{Quote(cell)} is not a number", "Correct it, or leave the cell blank.");

    /// <summary>A cell's boat speed.</summary>
    public double Speed(TableLine line, double value) =>
        GivesTimes && value > Polar.MaxSpeedKn ? 3600 / value
        : value == 0 || double.IsNaN(value) || (!GivesTimes && value is > 0 and <= Polar.MaxSpeedKn) ? value
        : throw Fault(line, $"{Words.Number(value)} is not a boat speed",
            GivesTimes ? "Give seconds a mile, as in the other cells." : $"Give knots, from 0 to {Polar.MaxSpeedKn}.");

    public void ReadAsTimes()
    {
        GivesTimes = true;
        Warn($"has values over {Polar.MaxSpeedKn}, so they are read as seconds a mile, as ORC gives them. Check it with 'polar show'.");
    }

    /// <summary>An angle on either side of the bow, as 0 to 180.</summary>
    public double Angle(TableLine line, double degrees) =>
        degrees is >= 0 and <= 180 ? degrees
        : Math.Abs(degrees) <= 360 ? Math.Abs(Geometry.Earth.Signed(degrees))
        : throw Fault(line, $"{Words.Number(degrees)} is not an angle", "Give angles from 0 to 180.");
}
