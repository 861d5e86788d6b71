using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Search;

/// <summary>A line that every path crosses, and the first grid of knots on it.</summary>
/// <param name="Middle">The knot from which offsets and slopes are counted.</param>
/// <param name="Across">The unit vector in which offsets grow.</param>
/// <param name="First">The first column's offset.</param>
/// <param name="Step">The distance between columns.</param>
/// <param name="Columns">Their number.</param>
/// <param name="SlopeRad">The angle between slopes, which fan out to both sides.</param>
/// <param name="Slopes">Their number.</param>
internal sealed record CrossSection(Knot Middle, Vector Across, double First, double Step, int Columns, double SlopeRad, int Slopes)
{
    /// <summary>The least offset to which refinement may move a knot.</summary>
    public double Least { get; init; } = First;

    /// <summary>The greatest.</summary>
    public double Most { get; init; } = First + ((Columns - 1) * Step);

    /// <summary>How far a segment may move sideways on its way here.</summary>
    public double Reach { get; init; } = double.PositiveInfinity;

    /// <summary>The place some way along the section from another, but not beyond its ends.</summary>
    public Vector Moved(Vector place, double by)
    {
        double offset = (place - Middle.Place).Dot(Across);
        return by == 0 ? place : place + (Across * (Math.Clamp(offset + by, Least, Most) - offset));
    }

    /// <summary>Lays the first grid.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Lay(KnotLayer layer)
    {
        Span<Knot> knots = layer.Reset(Columns, Slopes);
        layer.PerReach = Across * (1 / Reach);
        for (int slope = 0; slope < Slopes; slope++)
        {
            Knot turned = Middle.Turned((slope - ((Slopes - 1) / 2.0)) * SlopeRad);
            for (int column = 0; column < Columns; column++)
                knots[(column * Slopes) + slope] = turned with { Place = Middle.Place + (Across * (First + (column * Step))) };
        }
    }
}

/// <summary>Where the knots go in a pass of refinement.</summary>
internal interface IKnotLayout
{
    /// <summary>See <see cref="ICorridor.Patterns"/>.</summary>
    int Patterns { get; }

    /// <summary>Lays one layer round the best path, with the best knot first.</summary>
    void Lay(KnotLayer layer, Knot[] best, int index, double width, int pass);
}

/// <summary>Finer grids on the same sections. The width is their spacing, in place and in slope, as a share of the first grid's.</summary>
internal sealed class FinerGrid(CrossSection[] sections, int columns, int slopes) : IKnotLayout
{
    public int Patterns => 1;

    /// <summary>0, 1, −1, 2, −2 and so on.</summary>
    public static int Outwards(int n) => n % 2 == 1 ? (n + 1) / 2 : -n / 2;

    [MethodImpl(Lanes.Hot)]
    public void Lay(KnotLayer layer, Knot[] best, int index, double width, int pass)
    {
        CrossSection section = sections[index];
        Span<Knot> knots = layer.Reset(Math.Min(columns, section.Columns == 1 ? 1 : Math.Max(section.Columns, 3)), slopes);
        layer.PerReach = section.Across * (1 / section.Reach);
        for (int slope = 0; slope < slopes; slope++)
        {
            Knot turned = best[index].Turned(Outwards(slope) * section.SlopeRad * width);
            for (int column = 0; column < layer.Columns; column++)
            {
                Vector place = section.Moved(turned.Place, Outwards(column) * section.Step * width);
                knots[(column * slopes) + slope] = turned with { Place = place };
            }
        }
    }
}
