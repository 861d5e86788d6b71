using System.Text.Json;

namespace Layline.Formats.Polars;

/// <summary>
/// Polars in JSON, wherever in the file they are: ORC's speeds or allowances, Virtual Regatta's sails, and Layline's own.
/// </summary>
internal sealed class PolarJson(PolarSource source)
{
    public static PolarGrid Read(string text, PolarSource source)
    {
        try
        {
            var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            using var document = JsonDocument.Parse(text, options);
            return new PolarJson(source).Find(document.RootElement).Take(2).ToList() switch
            {
                [var only] => only,
                [] => throw source.Fault("it is JSON, but not as ORC or Virtual Regatta publish a polar. " + InputFile.Remedy("polar")),
                _ => throw source.Fault("it holds several boats. Keep one."),
            };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw source.Fault($"it is not valid JSON: line {(error as JsonException)?.LineNumber + 1 ?? 1} is wrong or cut short. "
                + "Correct it, or download it again.");
        }
    }

    private static JsonElement? Member(JsonElement parent, string name) => parent.ValueKind == JsonValueKind.Object
        ? parent.EnumerateObject().Where(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(member => (JsonElement?)member.Value).FirstOrDefault()
        : null;

    private IEnumerable<PolarGrid> Find(JsonElement value)
    {
        bool Has(params string[] names) => Array.TrueForAll(names, name => Member(value, name) is { ValueKind: JsonValueKind.Array });
        return value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().SelectMany(Find),
            not JsonValueKind.Object => [],
            _ when Has("tws", "twa", "sail") => [Sails(value)],
            _ when Has("windsKn", "anglesDeg", "speedsKn") => [Table(value, "windsKn", "anglesDeg", Member(value, "speedsKn"))],
            _ when Has("speeds", "angles") => [Orc(value, new("speeds", "angles", "", "beat_angle", "beat_vmg", "run_angle", "run_vmg"))],
            _ when Has("WindSpeeds", "WindAngles") =>
                [Orc(value, new("WindSpeeds", "WindAngles", "R", "BeatAngle", "Beat", "GybeAngle", "Run"))],
            _ => value.EnumerateObject().SelectMany(member => Find(member.Value)),
        };
    }

    private PolarGrid Orc(JsonElement boat, OrcKeys keys)
    {
        double[] winds = Numbers(Member(boat, keys.Winds), keys.Winds), angles = Numbers(Member(boat, keys.Angles), keys.Angles);
        if (winds.Length > PolarSource.MaxWinds || angles.Length > 360)
            throw source.Fault($"it has over {PolarSource.MaxWinds} wind speeds or 360 angles. Use fewer.");
        double[] Row(string key) => Numbers(Member(boat, key), key, winds.Length);
        double[] Knots(string key) => Row(key) is var row && Array.TrueForAll(row, value => value > Vessels.Polar.MaxSpeedKn)
            ? Array.ConvertAll(row, secondsPerMile => 3600 / secondsPerMile)
            : row;
        var curves = new PolarCurves(source);
        foreach (double angle in angles)
        {
            foreach ((double wind, double speed) in winds.Zip(Knots(keys.RowPrefix + Words.Number(angle))))
                curves.Add(wind, angle, speed);
        }

        foreach ((string angleKey, string vmgKey) in new[] { (keys.BeatAngle, keys.BeatVmg), (keys.RunAngle, keys.RunVmg) })
        {
            if (Member(boat, vmgKey) is null)
                continue;
            foreach ((double wind, double angle, double vmg) in winds.Zip(Row(angleKey), Knots(vmgKey)))
                curves.AddTarget(wind, angle, vmg);
        }

        return curves.Grid();
    }

    /// <summary>The best sail in each cell. The game's tables dip below zero where a sail is of no use.</summary>
    private PolarGrid Sails(JsonElement boat)
    {
        PolarGrid[] sails =
            [.. Member(boat, "sail")!.Value.EnumerateArray().Select(one => Table(boat, "tws", "twa", Member(one, "speed")))];
        if (sails is not [var first, ..])
            throw source.Fault("its list of sails is empty. Download it again.");
        bool Scales(JsonElement? ratio) => ratio is { ValueKind: JsonValueKind.Number } number && number.GetDouble() != 1;
        if (Scales(Member(boat, "globalSpeedRatio")) || Scales(Member(Member(boat, "foil") ?? default, "speedRatio")))
            source.Warn("has the game's factors for options such as foils, which are not applied. Give `polarPercent` to allow for them.");
        return first with
        {
            Speeds = [.. first.Speeds.Select((row, angle) =>
                row.Select((_, wind) => Math.Max(0, sails.Max(sail => sail.Speeds[angle][wind]))).ToArray())],
        };
    }

    private PolarGrid Table(JsonElement boat, string windKey, string angleKey, JsonElement? rows)
    {
        double[] winds = Numbers(Member(boat, windKey), windKey), angles = Numbers(Member(boat, angleKey), angleKey);
        if (winds.Length > PolarSource.MaxWinds || angles.Length > PolarSource.MaxLines)
            throw source.Fault($"it has over {PolarSource.MaxWinds} wind speeds or {PolarSource.MaxLines} angles. Use fewer.");
        return rows is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() == angles.Length
            ? new PolarGrid(winds, angles, [.. list.EnumerateArray().Select(row => Numbers(row, "a row of speeds", winds.Length))])
            : throw source.Fault($"a table has not one row of speeds for each of its {angles.Length} angles. Correct it.");
    }

    private double[] Numbers(JsonElement? list, string name, int? count = null)
    {
        static double? Number(JsonElement item) => TableLine.Parse(item.ValueKind == JsonValueKind.String ? item.GetString()! : $"{item}");
        double?[]? numbers = list is { ValueKind: JsonValueKind.Array } items ? [.. items.EnumerateArray().Select(Number)] : null;
        return numbers is not null && numbers.Length == (count ?? numbers.Length) && !numbers.Contains(null)
            ? Array.ConvertAll(numbers, number => number!.Value)
            : throw source.Fault($"'{name}' is not a list of numbers{(count is null ? "" : ", one for each wind speed")}. Correct it.");
    }

    private sealed record OrcKeys(string Winds, string Angles, string RowPrefix, string BeatAngle, string BeatVmg, string RunAngle,
        string RunVmg);
}
