namespace Layline;

/// <summary>Checks on the values of a scenario. A fault names its key as a file spells it, so that a reader can add the line.</summary>
internal static class Require
{
    /// <summary>The size of any plane: a scenario lies within this many metres of its origin.</summary>
    public const double PlaneM = 1e7;

    public static double Between(double value, double least, double most, string key) => value >= least && value <= most
        ? value
        : throw Fault(key, $"is {Words.Number(value, "G6")}. Give {Words.Number(least, "G9")} to {Words.Number(most, "G9")}.");

    public static int Between(int value, int least, int most, string key) => (int)Between((double)value, least, most, key);

    /// <summary>An angle in degrees, of at most a few turns either way.</summary>
    public static double Angle(double value, string key) => Between(value, -3600, 3600, key);

    /// <summary>A fault whose message is the key and then the rest of a sentence, with the remedy.</summary>
    public static InputException Fault(string key, string complaint) => new(Codes.Scenario, $"{key} {complaint}") { Key = key };
}
