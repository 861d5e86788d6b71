using System.Buffers.Binary;

namespace Layline.Formats.Grib;

/// <summary>What one GRIB file holds, found from its headers alone.</summary>
internal sealed class GribIndex
{
    private const int IndicatorLength = 16;
    private const long EndMark = 0x37373737; // "7777"
    private const string CutShort = "is cut short";

    private GribIndex(GribSource source) => Source = source;

    public GribSource Source { get; }

    public string Path => Source.Path;

    /// <summary>The components of wind and current, and the gusts and waves, in the file's order.</summary>
    public List<GribField> Fields { get; } = [];

    /// <summary>The kinds of field in the file, for messages.</summary>
    public List<string> Contents { get; } = [];

    /// <summary>The first thing found wrong with the file, in words that follow its name.</summary>
    public string? Damage { get; private set; }

    /// <exception cref="InputException">The file cannot be read, or is not GRIB.</exception>
    public static GribIndex Read(string path)
    {
        using Stream file = InputFile.Open(path, GribSource.What, FileKind.Grib, FileKind.Bzip2, FileKind.Gzip);
        try
        {
            bool cutShort = false;
            using Stream content = FileKind.Of(file) is { } kind && kind != FileKind.Grib
                ? Decompression.Unpack(file, kind, path, out cutShort)
                : file;
            FileKind? inside = FileKind.Of(content);
            var index = new GribIndex(new GribSource(path, content)) { Damage = cutShort ? CutShort : null };
            if (inside is null || inside == FileKind.Grib)
                index.Scan(content);
            if (index.Contents.Count == 0 && index.Damage is null)
                throw (inside ?? Guess(content)).InsteadOf(GribSource.What, path);
            return index;
        }
        catch (IOException cause)
        {
            throw InputFile.Unreadable(path, GribSource.What, cause);
        }
    }

    public void Add(GribField field)
    {
        Fields.Add(field);
        AddOther(field.Component.Description);
    }

    public void AddOther(string description)
    {
        if (!Contents.Contains(description))
            Contents.Add(description);
    }

    private static FileKind Guess(Stream content)
    {
        Span<byte> head = stackalloc byte[256];
        content.Position = 0;
        head = head[..content.Read(head)];
        return new FileKind(head.IndexOf("TWA"u8) >= 0 || head.IndexOf("twa"u8) >= 0 ? "a polar"
            : head.IsEmpty ? "empty once unpacked" : head.Contains((byte)0) ? "binary data without a GRIB message" : "text");
    }

    /// <summary>Finds each message by its mark, passing over bulletin headers, padding and whatever else lies between.</summary>
    private void Scan(Stream stream)
    {
        Span<byte> window = stackalloc byte[512];
        for (long at = 0, fileEnd = stream.Length; at < fileEnd;)
        {
            stream.Position = at;
            int count = stream.ReadAtLeast(window, window.Length, throwOnEndOfStream: false), mark = window[..count].IndexOf("GRIB"u8);
            if (mark < 0 && count < window.Length)
                return;
            if (mark != 0)
            {
                at += mark < 0 ? count - 3 : mark;
            }
            else if (count < IndicatorLength)
            {
                Damage ??= CutShort;
                return;
            }
            else
            {
                at = window[7] is 1 or 2 ? ReadMessage(stream, at, fileEnd, window) : at + 4;
            }
        }
    }

    /// <summary>Returns where to look for the next message. A damaged one may hide it: a resumed download can start afresh.</summary>
    private long ReadMessage(Stream stream, long start, long fileEnd, ReadOnlySpan<byte> indicator)
    {
        bool isFirstEdition = indicator[7] == 1;
        long length = isFirstEdition
            ? BinaryPrimitives.ReadUInt32BigEndian(indicator[4..]) >> 8
            : BinaryPrimitives.ReadInt64BigEndian(indicator[8..]);
        long next = start + 4;
        try
        {
            Grib1Message? first = isFirstEdition ? new Grib1Message(stream, start, length) : null;
            long end = first?.End ?? start + Math.Clamp(length, IndicatorLength, fileEnd + 1);
            if (end > fileEnd || new Section(stream, end - 4, end, 0).Unsigned(1, 4) != EndMark)
                throw new InvalidDataException("its end mark is missing");
            next = end;
            if (first is not null)
                first.AddTo(this);
            else
                new Grib2Message(this, discipline: indicator[6]).Read(stream, start + IndicatorLength, end - 4);
        }
        catch (InvalidDataException cause)
        {
            Damage ??= length > fileEnd - start ? CutShort : $"has a damaged message at byte {start} ({cause.Message})";
        }

        return next;
    }
}
