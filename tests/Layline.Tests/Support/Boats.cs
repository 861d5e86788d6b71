using Layline.Vessels;

namespace Layline.Tests.Support;

/// <summary>Polars that are simple enough for a hand calculation.</summary>
internal static class Boats
{
    /// <summary>6 kn on any heading, in any wind or none.</summary>
    public static Polar Launch { get; } = Motor(6);

    /// <summary>From 45° to 180°, half the speed of the wind, in a table that runs from 6 to 20 kn.</summary>
    public static Polar Sloop { get; } = new("sloop", [6, 20], [45, 180], [[3, 10], [3, 10]]);

    /// <summary>Fast on a reach and slow on a run, so that it gybes downwind at 135°.</summary>
    public static Polar Skiff { get; } = new("skiff", [10, 20], [45, 90, 135, 150, 180], [[5, 7], [8, 12], [8, 12], [5, 8], [4, 6]]);

    public static Polar Motor(double speedKn) => new("launch", [0, 60], [0, 180], [[speedKn, speedKn], [speedKn, speedKn]]);
}
