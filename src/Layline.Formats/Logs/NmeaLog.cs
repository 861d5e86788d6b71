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

    private const string Water = "VHW";

    private static readonly string[] WindKinds = ["MWV R", "VWR", "MWV T", "VWT"], GroundKinds = ["RMC", "VTG"];

    private readonly PaddleWheel _wheel = new();
    private readonly LogClock _clock = new();

    /// <param name="text">The log.</param>
    /// <param name="path">What messages call it.</param>
    /// <param name="overGround">Whether to pass over the speed through the water.</param>
    /// <exception cref="InputException">It lacks the wind or the speed.</exception>
    public NmeaLog(string text, string path, bool overGround)
    {
        List<Measurement> readings = [];
        (int sentences, int damaged) = (0, 0);
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            NmeaSentence? sentence = NmeaSentence.Parse(line, out bool isDamaged);
            (sentences, damaged) = (sentences + (sentence is null ? 0 : 1), damaged + (isDamaged ? 1 : 0));
            if (sentence is not { } whole)
                continue;
            _clock.Add(whole, readings.Count);
            if (Read(whole) is { } reading)
                readings.Add(reading);
        }

        // A stuck paddle wheel reads zero, and a kind that is seldom sent would waste the log.
        string? Best(string[] kinds)
        {
            int[] counts = Array.ConvertAll(kinds, kind => readings.Count(reading => reading.Kind == kind && reading.Knots > 0));
            return kinds.Where((_, n) => counts[n] > counts.Max() / 10).FirstOrDefault();
        }

        if (Best(WindKinds) is not { } wind || Best(overGround ? GroundKinds : [Water, .. GroundKinds]) is not { } speed)
        {
            string lacking = Best(WindKinds) is null ? "wind (MWV, VWR or VWT)" : $"speed ({(overGround ? "" : "VHW, ")}RMC or VTG)";
            throw new InputException(Codes.Log, sentences == 0
                ? $"{path} has no sound NMEA 0183 sentence. Give a log with lines such as $IIMWV,46,R,14.4,N,A."
                : $"{path} has no {lacking}. Log that too.");
        }

        Pair(readings, wind, speed, speed == Water ? Best(GroundKinds) : null);
        if (damaged > 0)
            Warnings.Add(new Notice(Codes.Log, $"{path} has {Figures.Count(damaged, "sentence")} with a wrong checksum, left out."));
        if (speed != Water && !overGround)
            Warnings.Add(new Notice(Codes.Log, $"{path} has no speed through the water, so any current counts as boat speed. Log VHW."));
    }

    /// <summary>Unbroken runs of samples, with the engine off as far as the log tells.</summary>
    public List<List<LogSample>> Runs { get; } = [[]];

    public List<Notice> Warnings { get; } = [];

    /// <summary>What is amiss with its speed through the water, in words that follow its name, or null.</summary>
    public string? WheelDoubt => _wheel.Doubt();

    /// <summary>The standard's MWV runs from 0° to 360°, but some instruments send the port side as −180° to 0°.</summary>
    public static Measurement? Read(NmeaSentence sentence)
    {
        (double? knots, double? degrees) = sentence.Type switch
        {
            "MWV" when sentence[5] != "V" => (sentence.Knots(3), sentence.Number(1, 360, -180)),
            "VWR" or "VWT" => (sentence.Knots(3) ?? sentence.Knots(5) ?? sentence.Knots(7), OffTheBow(sentence)),
            Water => (sentence.Knots(5) ?? sentence.Knots(7), null),
            "VTG" when NmeaFix.ModeFault(sentence[9]) is null => (sentence.Knots(5) ?? sentence.Knots(7), sentence.Number(1, 360)),
            "RMC" when sentence[2] == "A" && NmeaFix.ModeFault(sentence[12]) is null => (sentence.Number(7, 400), sentence.Number(8, 360)),
            "RPM" when sentence[1] == "E" && sentence[5] != "V" => (sentence.Number(3, 1e5), null),
            _ => (null, (double?)null),
        };
        return knots is null || (degrees is null && sentence.Type is "MWV" or "VWR" or "VWT")
            ? null
            : new Measurement(sentence.Type == "MWV" ? $"MWV {sentence[2]}" : sentence.Type, knots.Value, degrees);
    }

    /// <summary>The angle of a VWR or VWT, which is to port by its letter, its sign or both.</summary>
    private static double? OffTheBow(NmeaSentence sentence) =>
        sentence.Number(1, 180, -180) is not { } degrees || (degrees > 0 && sentence[2] is not ("L" or "R")) ? null
        : sentence[2] == "L" ? -Math.Abs(degrees)
        : degrees;

    private void Pair(List<Measurement> readings, string wind, string speed, string? ground)
    {
        (double speedKn, int fresh, int motoring) = (0, 0, 0);
        (Measurement gps, int gpsFresh) = (default, 0);
        double?[] times = _clock.Times(readings.Count);
        foreach ((int n, Measurement reading) in readings.Index())
        {
            (string kind, double knots, double? degrees) = reading;
            (speedKn, fresh) = kind == speed ? (knots, FreshFor) : (speedKn, fresh);
            (gps, gpsFresh) = kind == ground ? (reading, FreshFor) : (gps, gpsFresh);
            motoring = kind != "RPM" ? motoring : knots > 0 ? EngineFor : 0;
            if (kind != wind)
                continue;
            Vector eye = Velocity.Towards(degrees!.Value, knots).Vector - new Vector(0, wind is "MWV R" or "VWR" ? speedKn : 0);
            if (fresh > 0 && motoring == 0)
                Runs[^1].Add(new LogSample(eye.Length, Math.Atan2(eye.X, eye.Y) / Earth.RadiansPerDeg, speedKn, times[n]));
            else if (Runs[^1].Count > 0)
                Runs.Add([]);
            if (fresh > 0 && gpsFresh > 0)
                _wheel.Add(speedKn, gps.Knots, gps.Degrees);
            (fresh, gpsFresh, motoring) = (Math.Max(fresh - 1, 0), Math.Max(gpsFresh - 1, 0), Math.Max(motoring - 1, 0));
        }
    }

    /// <summary>A speed, with the wind's angle clockwise from the bow or any course over the ground. RPM's is revolutions.</summary>
    public readonly record struct Measurement(string Kind, double Knots, double? Degrees);
}
