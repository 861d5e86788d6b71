using System.Globalization;
using System.Text;
using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Web;

/// <summary>The router's coast as map tiles, drawn by the code that draws the SVG chart.</summary>
internal sealed class CoastTiles
{
    private const int SidePx = 512, MostZoom = 18;

    private readonly RecentCache _world = new(128);

    /// <summary>A tile of the coast that a passage would name so.</summary>
    public Answer Draw(Job job, string? name, string zoom, string column, string row)
    {
        static int Index(string text, int count) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < count ? index
            : throw new InputException(Codes.Setting, $"'{text}' is not in a tile's range. Give 0 to {count - 1}.");
        int z = Index(zoom, MostZoom + 1), x = Index(column, 1 << z), y = Index(row, 1 << z);
        string? coast = name is null ? null : FileSource.NameOf(name);
        byte[] Tile() => Encoding.UTF8.GetBytes($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{SidePx}" height="{SidePx}">
            {LandLayer.Draw(PassageReader.CoastOf(coast, job), new ChartView(z, x, y, SidePx))}</svg>
            """);
        return new Answer(200, name is null or "world" ? _world.Keep($"{z}/{x}/{y}", Tile) : Tile(), Answer.TypeOf(".svg"));
    }
}
