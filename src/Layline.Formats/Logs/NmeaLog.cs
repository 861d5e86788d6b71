using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Formats.Logs;

/// <summary>
/// Wind and speed from a log of NMEA 0183. Instruments repeat themselves in several sentences, so each quantity is taken from the one best
/// kind that the log has. The apparent wind comes first, since a display's true wind may be over the ground.
/// </summary>
internal sealed class NmeaLog
{
    // A speed, or a report that the engine is running, is believed for this many readings of the wind.
    private const int FreshFor = 10, EngineFor = 60;

    private static readonly string[] WindKinds = ["MWV R", "VWR", "MWV T", "VWT"], SpeedKinds = ["VHW", "RMC", "VTG"];

    /// <exception cref="InputException">The file cannot be read, or lacks the wind or the speed.</exception>
    public NmeaLog(string path)
    {
        string text = TextFile.Read(FileSource.Disk[path], "log");
        List<Measurement> readings = [];
        (int sentences, int damaged) = (0, 0);
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            NmeaSentence? sentence = NmeaSentence.Parse(line, out bool isDamaged);
            (sentences, damaged) = (sentences + (sentence is null ? 0 : 1), damaged + (isDamaged ? 1 : 0));
            if (sentence is { } whole && Read(whole) is { } reading)
                readings.Add(reading);
        }

        // A stuck paddle wheel reads zero, and a kind that is seldom sent would waste the log.
        string? Best(string[] kinds)
        {
            int[] counts = Array.ConvertAll(kinds, kind => readings.Count(reading => reading.Kind == kind && reading.Knots > 0));
            return kinds.Where((_, n) => counts[n] > counts.Max() / 10).FirstOrDefault();
        }

        if (Best(WindKinds) is not { } wind || Best(SpeedKinds) is not { } speed)
        {
            throw new InputException(Codes.Log, sentences == 0
                ? $"{path} has no sound NMEA 0183 sentence. Give a log with lines such as $IIMWV,46,R,14.4,N,A."
                : $"{path} has no {(Best(WindKinds) is null ? "wind (MWV, VWR or VWT)" : "speed (VHW, RMC or VTG)")}. Log that too.");
        }

        Pair(readings, wind, speed);
        if (damaged > 0)
            Warnings.Add(new Notice(Codes.Log, $"{path} has {Figures.Count(damaged, "sentence")} with a wrong checksum, left out."));
        if (speed != SpeedKinds[0])
            Warnings.Add(new Notice(Codes.Log, $"{path} has no speed through the water, so any current is in the polar. Log VHW."));
    }

    /// <summary>Unbroken runs of samples, with the engine off as far as the log tells.</summary>
    public List<List<LogSample>> Runs { get; } = [[]];

    public List<Notice> Warnings { get; } = [];

    private static Measurement? Read(NmeaSentence sentence)
    {
        (double? knots, double? degrees) = sentence.Type switch
        {
            "MWV" when sentence[5] != "V" => (sentence.Knots(3), sentence.Number(1, 360)),
            "VWR" or "VWT" when sentence[2] is "L" or "R" =>
                (sentence.Knots(3) ?? sentence.Knots(5) ?? sentence.Knots(7), sentence.Number(1, 180) * (sentence[2] == "L" ? -1 : 1)),
            "VHW" or "VTG" => (sentence.Knots(5) ?? sentence.Knots(7), 0),
            "RMC" when sentence[2] == "A" => (sentence.Number(7, 400), 0),
            "RPM" when sentence[1] == "E" && sentence[5] != "V" => (sentence.Number(3, 1e5), 0),
            _ => (null, (double?)null),
        };
        return knots is null || degrees is null
            ? null
            : new Measurement(sentence.Type == "MWV" ? $"MWV {sentence[2]}" : sentence.Type, knots.Value, degrees.Value);
    }

    private void Pair(List<Measurement> readings, string wind, string speed)
    {
        (double speedKn, int fresh, int motoring) = (0, 0, 0);
        foreach ((string kind, double knots, double degrees) in readings)
        {
            (speedKn, fresh) = kind == speed ? (knots, FreshFor) : (speedKn, fresh);
            motoring = kind != "RPM" ? motoring : knots > 0 ? EngineFor : 0;
            if (kind != wind)
                continue;
            Vector eye = Velocity.Towards(degrees, knots).Vector - new Vector(0, wind is "MWV R" or "VWR" ? speedKn : 0);
            if (fresh > 0 && motoring == 0)
                Runs[^1].Add(new LogSample(eye.Length, Math.Atan2(eye.X, eye.Y) / Earth.RadiansPerDeg, speedKn));
            else if (Runs[^1].Count > 0)
                Runs.Add([]);
            (fresh, motoring) = (Math.Max(fresh - 1, 0), Math.Max(motoring - 1, 0));
        }
    }

    /// <summary>A speed, with an angle clockwise from the bow if it is the wind's. For RPM it is the engine's revolutions.</summary>
    private readonly record struct Measurement(string Kind, double Knots, double Degrees);
}
