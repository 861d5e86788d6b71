using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Numerics;
using Layline.Sea;
using Floats = System.Numerics.Vector<float>;

namespace Layline.Helm;

/// <summary>
/// Draws the thesis's picture of the wind: a square of 1,000 km round the boat, north up, as east and north parts in shares of 40 m/s.
/// As in the thesis, nodes on land have no wind. Nor has anything outside the forecast. Each thread needs its own.
/// </summary>
internal sealed class WindPicture(LatLonGrid grid, Coast coast)
{
    public const int Side = 128, Length = Side * Side * 2;
    public const double FullKn = 40 * Earth.KnotsPerMs;

    private const double PixelDeg = 1e6 / Side / Earth.MetresPerNm / Earth.NmPerDeg;

    private readonly int _columns = grid.Columns + (grid.Wraps ? 1 : 0);

    // For each node: 0 if it has not been looked up, 1 at sea and 2 on land.
    private readonly byte[] _ground = new byte[(grid.Columns + 1) * grid.Rows];
    private readonly int[] _cells = new int[Side];
    private readonly float[] _shares = new float[Side];
    private float[] _south = new float[2 * Side], _north = new float[2 * Side];

    /// <summary>Rows of the grid are interpolated along once each, and every row of pixels is a blend of two of them.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Draw(Sighting wind, ChartPoint centre, Span<float> picture)
    {
        double wideDeg = PixelDeg / ChartPoint.CosLat(centre.Lat);
        for (int x = 0; x < Side; x++)
        {
            double column = Earth.Compass(centre.Lon + ((x - ((Side - 1) / 2.0)) * wideDeg) - grid.WestDeg) / grid.LonStepDeg;
            (_cells[x], _shares[x]) = (column < _columns - 1 ? (int)column : -1, (float)(column - (int)column));
        }

        for (int y = 0, drawn = -2; y < Side; y++)
        {
            Span<float> pixels = picture.Slice(2 * Side * y, 2 * Side);
            double place = (centre.Lat - ((y - ((Side - 1) / 2.0)) * PixelDeg) - grid.SouthDeg) / grid.LatStepDeg;
            if (place < 0 || place >= grid.Rows - 1)
            {
                pixels.Clear();
                continue;
            }

            int row = (int)place;
            if (row != drawn)
            {
                (_north, _south) = (_south, _north);
                if (row + 1 != drawn)
                    Along(wind, row + 1, _north);
                Along(wind, drawn = row, _south);
            }

            Span<Floats> blend = MemoryMarshal.Cast<float, Floats>(pixels);
            ReadOnlySpan<Floats> south = MemoryMarshal.Cast<float, Floats>(_south), north = MemoryMarshal.Cast<float, Floats>(_north);
            var up = new Floats((float)(place - row));
            for (int n = 0; n < blend.Length; n++)
                blend[n] = south[n] + ((north[n] - south[n]) * up);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Along(Sighting wind, int row, Span<float> line)
    {
        Span<System.Numerics.Vector2> pixels = MemoryMarshal.Cast<float, System.Numerics.Vector2>(line);
        System.Numerics.Vector2 west = default, east = default;
        for (int x = 0, cell = -1; x < Side; x++)
        {
            if (_cells[x] != cell)
            {
                cell = _cells[x];
                (west, east) = cell < 0 ? default : (Node(wind, row, cell), Node(wind, row, cell + 1));
            }

            pixels[x] = west + ((east - west) * _shares[x]);
        }
    }

    private System.Numerics.Vector2 Node(Sighting wind, int row, int column)
    {
        int node = (row * _columns) + column;
        if (_ground[node] == 0)
        {
            var place = new ChartPoint(grid.WestDeg + (column * grid.LonStepDeg), Math.Min(grid.SouthDeg + (row * grid.LatStepDeg), 90));
            _ground[node] = (byte)(coast.IsLand(place.Position) ? 2 : 1);
        }

        System.Numerics.Vector2 flow = wind.Node(row, column) * (float)(1 / FullKn);
        return _ground[node] == 2 || float.IsNaN(flow.X + flow.Y) ? default : flow;
    }
}
