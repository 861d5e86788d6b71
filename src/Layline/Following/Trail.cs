using System.Collections.Immutable;
using Layline.Passage.Review;

namespace Layline.Following;

/// <summary>Where the boat has been. It is immutable, and its points thin out as it grows, so it never holds more than the most.</summary>
internal sealed record Trail(ImmutableArray<Fix> Points)
{
    public const int MostPoints = 1000;

    // Closer points would only draw a receiver's scatter.
    private const double LeastNm = 0.02;

    public static Trail Empty { get; } = new([]);

    public Trail With(Fix fix)
    {
        if (Points is [.., var last] && last.Position.DistanceTo(fix.Position).NauticalMiles < LeastNm)
            return this;
        return new((Points.Length < MostPoints ? Points : Thinned()).Add(fix));
    }

    /// <summary>Drops the quarter or so of its points that bend it least, but never two side by side.</summary>
    private ImmutableArray<Fix> Thinned()
    {
        double Nm(int from, int to) => Points[from].Position.DistanceTo(Points[to].Position).NauticalMiles;
        HashSet<int> dropped = [.. Enumerable.Range(0, (Points.Length - 1) / 2).Select(half => (2 * half) + 1)
            .OrderBy(n => (Nm(n - 1, n) + Nm(n, n + 1) - Nm(n - 1, n + 1)) * Nm(n - 1, n + 1)).Take(Points.Length / 4)];
        return [.. Points.Where((_, n) => !dropped.Contains(n))];
    }
}
