using System.Globalization;
using System.Text.Json;
using Layline.Formats;

namespace Layline.Web.Views;

/// <summary>Long lists of numbers, each on one line.</summary>
internal static class CompactJson
{
    public static string List(IEnumerable<string> items) => $"[{string.Join(',', items)}]";

    /// <summary>NaN is null.</summary>
    public static string Numbers(IEnumerable<double> values, int decimals) =>
        List(values.Select(value => double.IsNaN(value) ? "null" : Figures.Round(value, decimals).ToString(CultureInfo.InvariantCulture)));

    public static void WriteRaw(this Utf8JsonWriter json, string name, string value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value, skipInputValidation: true);
    }
}
