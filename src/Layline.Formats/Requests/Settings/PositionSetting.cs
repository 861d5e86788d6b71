using Layline.Geometry;

namespace Layline.Formats.Requests;

/// <summary>A place, as people type it.</summary>
internal sealed class PositionSetting(string key, string help) : Setting(key, "LAT,LON", help)
{
    /// <summary>Whether it may name an instrument that knows where the boat is.</summary>
    public bool MayBeLive { get; init; }

    /// <summary>Whether a start names an instrument, and not a place.</summary>
    public static bool IsLive(string text) =>
        text.Contains("://", StringComparison.Ordinal) || text.Equals("signalk", StringComparison.OrdinalIgnoreCase);

    /// <summary>A place in all or part of a setting's value.</summary>
    public static Position Parse(Setting setting, string text)
    {
        Position? place;
        try
        {
            place = PositionText.Parse(text);
        }
        catch (InputException error)
        {
            throw new InputException(error.Code, $"{setting} {error.Message}", error);
        }

        return place ?? throw setting.Refuse(Codes.Position, text, $"a position, or could be two. {PositionText.Advice}");
    }

    public override void Check(string text)
    {
        if (!MayBeLive || !IsLive(text))
            Parse(this, text);
    }
}
