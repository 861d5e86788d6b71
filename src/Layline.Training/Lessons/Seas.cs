using Layline.Geometry;
using Layline.Helm;
using Layline.Numerics;
using Layline.Sea;

namespace Layline.Training.Lessons;

/// <summary>The forecasts for lessons. Each has a share by its area and its days, or a small one would be learnt by heart.</summary>
internal sealed class Seas(Forecast[] forecasts, Coast coast)
{
    private const int MostTries = 5000;

    private readonly double[] _sizes = Array.ConvertAll(forecasts, one =>
        Math.Pow(one.Wind.Grid.WidthDeg * (one.Wind.Grid.NorthDeg - one.Wind.Grid.SouthDeg) * (one.Wind.Hours[^1] + 1), 0.6));

    // Whether each node of a half-degree grid is land, once that has been asked.
    private readonly bool?[,] _land = new bool?[361, 721];

    public FlowField Draw(ref SplitMix random)
    {
        int forecast = 0;
        for (double left = random.Uniform() * _sizes.Sum(); forecast < _sizes.Length - 1 && left >= _sizes[forecast]; forecast++)
            left -= _sizes[forecast];
        return forecasts[forecast].Wind;
    }

    public bool IsAtSea(FlowField wind, Position at) =>
        Math.Abs(at.LatDeg) <= OceanLeg.MostLatDeg && wind.At(at, 0.0) is not null && !coast.IsLand(at);

    /// <summary>Whether a place is on land, to within half a degree. It is much quicker than asking the coast.</summary>
    public bool IsAboutLand(Position at)
    {
        (int row, int column) = ((int)Math.Round(2 * at.LatDeg), (int)Math.Round(2 * at.LonDeg));
        return _land[row + 180, column + 360] ??= coast.IsLand(new Position(row / 2.0, column / 2.0));
    }

    /// <summary>A random place at sea that also passes a test.</summary>
    /// <exception cref="InputException">The forecast seems to have none.</exception>
    public Position Place(FlowField wind, ref SplitMix random, Func<Position, bool> suits)
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            if (OceanLeg.Anywhere(wind.Grid, ref random) is var at && IsAtSea(wind, at) && suits(at))
                return at;
        }

        throw OceanLeg.NoRoom(wind);
    }
}
