using System.Buffers.Binary;
using Layline.Formats.Forecasts;

namespace Layline.Formats.Grib;

/// <summary>Finds the messages of a GRIB file.</summary>
internal static class GribMessages
{
    private const int IndicatorLength = 16;
    private const long EndMark = 0x37373737; // "7777"

    /// <summary>Whether a message starts within what a bulletin's header may take, so that the rest is worth a search.</summary>
    public static bool StartsSoon(Stream stream)
    {
        Span<byte> head = stackalloc byte[4096];
        stream.Position = 0;
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        for (int mark; (mark = head.IndexOf("GRIB"u8)) >= 0; head = head[(mark + 4)..])
        {
            if (head[mark..] is [_, _, _, _, _, _, _, 1 or 2, ..])
                return true;
        }

        return false;
    }

    /// <summary>Finds each message by its mark, passing over bulletin headers, padding and whatever else lies between.</summary>
    public static void Read(ForecastIndex index, Stream stream)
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
                index.Damage ??= ForecastIndex.CutShort;
                return;
            }
            else
            {
                at = window[7] is 1 or 2 ? ReadMessage(index, stream, at, fileEnd, window) : at + 4;
            }
        }
    }

    /// <summary>Returns where to look for the next message. A damaged one may hide it: a resumed download can start afresh.</summary>
    private static long ReadMessage(ForecastIndex index, Stream stream, long start, long fileEnd, ReadOnlySpan<byte> indicator)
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
            if (end > fileEnd || new GribSection(stream, end - 4, end, 0).Unsigned(1, 4) != EndMark)
                throw new InvalidDataException("its end mark is missing");
            next = end;
            string format = isFirstEdition ? "GRIB 1" : "GRIB 2";
            index.Format = index.Format == "" || index.Format == format ? format : "GRIB 1 and 2";
            if (first is not null)
                first.AddTo(index);
            else
                new Grib2Message(index, discipline: indicator[6]).Read(stream, start + IndicatorLength, end - 4);
        }
        catch (InvalidDataException cause)
        {
            index.Damage ??= length > fileEnd - start ? ForecastIndex.CutShort : $"has a damaged message at byte {start} ({cause.Message})";
        }

        return next;
    }
}
