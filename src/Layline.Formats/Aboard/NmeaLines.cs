using System.Text;

namespace Layline.Formats.Aboard;

/// <summary>Cuts what comes from a stream into lines. A datagram is whole, with or without a line's end.</summary>
internal sealed class NmeaLines(bool areDatagrams)
{
    private const int LongestLine = 1024;

    private string _rest = "";

    /// <summary>The lines that some more bytes complete.</summary>
    public string[] Add(byte[] block, int count)
    {
        string[] lines = $"{_rest}{Encoding.Latin1.GetString(block, 0, count)}{(areDatagrams ? "\n" : "")}".Split('\r', '\n');
        _rest = lines[^1].Length <= LongestLine ? lines[^1] : "";
        return lines[..^1];
    }
}
