using System.Globalization;
using System.Xml;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Walks an XML file once, element by element. Names are taken in lower case, and without their namespaces.</summary>
internal sealed class XmlWalk(XmlReader xml, string path)
{
    private const int MaxDepth = 64;

    /// <summary>Plotters write extensions under prefixes that they never declare, so with this any prefix is its own namespace.</summary>
    public static XmlParserContext AnyPrefix() => new(null, new LenientNamespaces(), null, XmlSpace.None);

    public string Name => xml.LocalName.ToLowerInvariant();

    /// <summary>Stops on each child of the element in hand, skips those that the caller leaves, and ends after that element.</summary>
    public IEnumerable<string> Children()
    {
        if (xml.Depth > MaxDepth)
            throw Fault(Codes.FileTooLarge, $"its elements are nested over {MaxDepth} deep. Export it again, with fewer folders.");
        bool isEmpty = xml.IsEmptyElement;
        xml.Read();
        if (isEmpty)
            yield break;
        while (xml.NodeType != XmlNodeType.EndElement && !xml.EOF)
        {
            (int, int) before = Place;
            if (xml.NodeType == XmlNodeType.Element)
                yield return Name;
            if (Place == before)
                xml.Skip();
        }

        xml.Read();
    }

    public string? Attribute(string name) => xml.GetAttribute(name) ?? xml.GetAttribute(name.ToUpperInvariant());

    public string? Text() => xml.ReadElementContentAsString().Trim() is { Length: > 0 } text ? text : null;

    public DateTimeOffset? Time() => Time(Text());

    public DateTimeOffset? Time(string? text) => text is null ? null
        : TimeText.Parse(text)?.ToUniversalTime() ?? throw Fault(Codes.Time, $"'{Svg.Brief(text)}' is not a time. {TimeText.Advice}.");

    /// <summary>A latitude or a longitude in decimal degrees.</summary>
    public double Degrees(string name, string? text, double most) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) <= most
            ? value
            : throw Fault(Codes.Position, (text is null ? $"a point has no {name}." : $"{name}=\"{Svg.Brief(text)}\" is no place on earth.")
                + " Give lat and lon in decimal degrees.");

    /// <summary>The place in the attributes of the element in hand.</summary>
    public Position Position() => new(Degrees("lat", Attribute("lat"), 90), Degrees("lon", Attribute("lon"), 360));

    /// <summary>Reads each element of a name that lies under the one in hand, however deep.</summary>
    public void ReadEach(string name, Action read)
    {
        foreach (string child in Children())
        {
            if (child == name)
                read();
            else
                ReadEach(name, read);
        }
    }

    public InputException Fault(string code, string fault) => WaypointFile.Fault(code, path, Place.Line, fault);

    private (int Line, int Column) Place => (((IXmlLineInfo)xml).LineNumber, ((IXmlLineInfo)xml).LinePosition);

    private sealed class LenientNamespaces() : XmlNamespaceManager(new NameTable())
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}
