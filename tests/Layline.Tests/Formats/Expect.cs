using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>Assertions that the readers' tests share.</summary>
internal static class Expect
{
    public const double KnotsPerMs = 3600.0 / 1852;

    /// <summary>Sixteen bits over a range of some 30 m/s.</summary>
    private const double PrecisionMs = 0.002;

    public static void Error(string code, Action action, params string[] words)
    {
        InputException error = Assert.Throws<InputException>(action);
        Message(new Notice(error.Code, error.Message), code, words);
    }

    public static void Warning(IReadOnlyList<Notice> warnings, string code, params string[] words) =>
        Message(Assert.Single(warnings), code, words);

    /// <summary>The field has a flow at a place, some hours after <see cref="GribFixture.DefaultRun"/>.</summary>
    public static void Flow((double East, double North) ms, FlowField? field, double lat, double lon, double hour = 0)
    {
        Flow flow = Assert.NotNull(field?.At(new Position(lat, lon), GribFixture.DefaultRun.AddHours(hour)));
        Assert.Equal(ms.East, flow.EastKn / KnotsPerMs, PrecisionMs);
        Assert.Equal(ms.North, flow.NorthKn / KnotsPerMs, PrecisionMs);
    }

    /// <summary>The field is <see cref="GribFixture.Swirl"/> at every node of the default grid.</summary>
    public static void Swirl(FlowField? field, int hour = 0)
    {
        for (int node = 0; node < 5 * 7; node++)
            Flow(GribFixture.Swirl(40 + (node / 7), -30 + (node % 7), hour), field, 40 + (node / 7), -30 + (node % 7), hour);
    }

    public static void Hours(FlowField? field, params double[] hours) =>
        Assert.Equal(hours, field?.Times.Select(time => (time - GribFixture.DefaultRun).TotalHours));

    private static void Message(Notice notice, string code, string[] words)
    {
        Assert.All(words, word => Assert.Contains(word, notice.Message, StringComparison.Ordinal));
        Assert.Equal(code, notice.Code);
    }
}
