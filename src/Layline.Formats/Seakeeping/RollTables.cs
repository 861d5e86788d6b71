using Layline.Formats.Scenarios;
using Layline.Sea;
using Layline.Vessels;
using Complex = System.Numerics.Complex;

namespace Layline.Formats;

/// <summary>Reads a sea's waves and a ship's roll response from tables, with their rows in any order.</summary>
internal static class RollTables
{
    public static List<Wave> Waves(InputFile file)
    {
        var table = new NumberTable(file, "list of waves", "amplitudeM", "periodS");
        double[] amplitudes = table.Column("amplitudeM", 0, Wave.MostAmplitudeM);
        double[] periods = table.Column("periodS", Wave.LeastPeriodS, Wave.MostPeriodS);
        double[] from = table.Column("fromDeg", -360, 360), phases = table.Column("phaseDeg", -360, 360);
        return [.. amplitudes.Select((amplitude, row) => Wave.Of(amplitude, periods[row], from[row], phases[row]))];
    }

    /// <summary>Of several speeds, only the nearest is kept: a resonance moves with speed, so a blend would show two false peaks.</summary>
    public static RollResponse Response(InputFile file, double speedMs)
    {
        var table = new NumberTable(file, "roll response table", "betaDeg", "omegaRadps");
        double[] angle = table.Column("betaDeg", 0, 180), frequency = table.Column("omegaRadps", 0, 100);
        double[] real = table.Column("reRadPerM", -10, 10), imaginary = table.Column("imRadPerM", -10, 10);
        double[]? speeds = table.Has("speedMps") ? table.Column("speedMps", 0, 99) : null;
        double? nearest = speeds?.Order().MinBy(speed => Math.Abs(speed - speedMs));
        static string Node(double degrees, double radians) => $"{Words.Number(degrees)}° at {Words.Number(radians, "G7")} rad/s";

        Dictionary<(double Angle, double Frequency), Complex> nodes = [];
        foreach (int row in Enumerable.Range(0, table.Count).Where(row => speeds?[row] == nearest))
        {
            var value = new Complex(real[row], imaginary[row]);
            if (!nodes.TryAdd((angle[row], frequency[row]), value) && nodes[(angle[row], frequency[row])] != value)
                throw table.Fault(row, $"{Node(angle[row], frequency[row])} is given again. Give it once for each speed_mps.");
        }

        double[] angles = [.. nodes.Keys.Select(node => node.Angle).Distinct().Order()];
        double[] frequencies = [.. nodes.Keys.Select(node => node.Frequency).Distinct().Order()];
        if (angles is not [0, .., 180] || frequencies.Length < 2)
            throw table.HeaderFault("the table is too small. Give beta_deg from 0 to 180, and at least two values of omega_radps.");
        return new RollResponse(nearest, angles, frequencies, [.. angles.SelectMany(degrees => frequencies.Select(radians =>
            nodes.TryGetValue((degrees, radians), out Complex value) ? value : throw new InputException(Codes.Scenario,
                $"{file.Path} has no row for {Node(degrees, radians)}. Give every combination of its beta_deg and omega_radps.")))]);
    }
}
