using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Layline.Following;
using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;

namespace Layline.Formats.Following;

/// <summary>The file from which following carries on after a restart. It is tied to one course.</summary>
/// <param name="folder">The user's data folder.</param>
internal sealed class FollowFile(string folder)
{
    private const int Format = 1, MostBytes = 1 << 20;

    public string Path { get; } = System.IO.Path.Join(folder, "following.json");

    private string Aside => System.IO.Path.ChangeExtension(Path, ".old.json");

    /// <summary>What a course is known by: its marks, their sides and its finish. Its names, its boat and its weather may change.</summary>
    public static string KeyOf(PassageProblem course)
    {
        static string At(Position? place) => place is { } at ? $"{Figures.Fixed(at.LatDeg, 5)},{Figures.Fixed(at.LonDeg, 5)}" : "";
        Waymark[] marks = [.. course.Via, course.FinishLine ?? new(course.To)];
        string text = string.Join('\n', marks.Select(mark => $"{At(mark.At)}/{At(mark.OtherEnd)}/{mark.Leave}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];
    }

    /// <summary>
    /// Keeps other runs from it until the result is disposed. The system lets go when its holder dies, so no lock is ever left stale.
    /// Null if the folder cannot be used, which the first save then says.
    /// </summary>
    /// <exception cref="InputException">Another run has it.</exception>
    public IDisposable? Claim()
    {
        string path = System.IO.Path.ChangeExtension(Path, ".lock");
        try
        {
            Disk.MakePrivateFolder(folder);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new InputException(Codes.AlreadyFollowing, $"another Layline is following a boat, and keeps its place in {Path}. Stop "
                + "that one first, in its terminal or on its chart, or give this one a folder of its own in LAYLINE_DATA.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>What was saved, and for which course. Null if there is nothing, or if it cannot be used, which is then the fault.</summary>
    public (string Course, FollowMemory Memory)? Read(out string? fault)
    {
        fault = null;
        try
        {
            if (!File.Exists(Path))
                return null;
            JsonElement saved = new FileInfo(Path).Length <= MostBytes ? JsonElement.Parse(File.ReadAllBytes(Path)) : default;
            if (saved.GetProperty("format").GetInt32() == Format)
                return (saved.GetProperty("course").GetString()!, MemoryIn(saved));
            fault = "was saved by a newer Layline";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            fault = "cannot be read";
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException
            or IndexOutOfRangeException or InputException)
        {
            fault = "is damaged";
        }

        return null;
    }

    /// <summary>Moves it out of the way, and says why.</summary>
    public Notice SetAside(string why)
    {
        string kept = Attempt(() => File.Move(Path, Aside, overwrite: true)) is null ? $" It is kept as {Aside}." : "";
        return new Notice(Codes.FollowState,
            $"{Path} {why}, so the course starts afresh.{kept} If the boat has passed marks, start again with `passed`.");
    }

    /// <summary>Replaces it whole, or says why it cannot.</summary>
    public Notice? Write(string course, FollowMemory memory) => Attempt(() =>
    {
        Disk.MakePrivateFolder(folder);
        PartFile.Write(Path, JsonResult.Object(json => Write(json, course, memory)));
    }) is not { } cause ? null : new Notice(Codes.FollowState,
        $"{Path} cannot be written: {cause}. A restart would not know which marks are passed. Check the folder and the disk.");

    private static string? Attempt(Action change)
    {
        try
        {
            change();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Disk.CauseOf(error);
        }
    }

    private static void Write(Utf8JsonWriter json, string course, FollowMemory memory)
    {
        static string List(params double[] numbers) => $"[{string.Join(',', numbers.Select(number => Words.Number(number, "0.#######")))}]";
        static string Pair(Position at) => List(at.LatDeg, at.LonDeg);
        void Raw(string name, string? text)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(text ?? "null");
        }

        (CourseStanding standing, WindCorrection wind) = (memory.Standing, memory.Wind);
        json.WriteNumber("format", Format);
        json.WriteString("course", course);
        json.WriteString("time", Figures.Iso(memory.Time));
        Raw("start", Pair(memory.Start));
        Raw("at", standing.At is { } at ? Pair(at) : null);
        json.WriteNumber("passed", standing.Passed);
        json.WriteBoolean("isBeforeStart", standing.IsBeforeStart);
        json.WriteBoolean("hasFinished", standing.HasFinished);
        json.WriteRoundedOrNull("lastLeftDeg", standing.LastLeftDeg, 3);
        json.WriteRoundedOrNull("nextLeftDeg", standing.NextLeftDeg, 3);
        json.WriteRoundedOrNull("nearestNm", standing.NearestNm, 4);
        json.WriteString("firstArrival", memory.FirstArrival is { } first ? Figures.Iso(first) : null);
        json.WriteString("windTime", Figures.Iso(wind.Time));
        Raw("wind", List(wind.Minutes, wind.Measured.X, wind.Measured.Y, wind.Foretold.X, wind.Foretold.Y, wind.Product.X, wind.Product.Y,
            wind.Square));
        Raw("track", $"[{string.Join(',', memory.Track.Select(Pair))}]");
        Raw("trail", $"[{string.Join(',', memory.Trail.Points.Select(fix =>
            List(fix.Position.LatDeg, fix.Position.LonDeg, fix.Time.ToUnixTimeSeconds())))}]");
    }

    private static FollowMemory MemoryIn(JsonElement saved)
    {
        JsonElement? Known(string name) => saved.GetProperty(name) is { ValueKind: not JsonValueKind.Null } value ? value : null;
        static double Number(JsonElement value, double least, double most) =>
            value.GetDouble() is var number && number >= least && number <= most ? number : throw new FormatException();
        double? Signed(string name) => Known(name) is { } value ? Number(value, -1e6, 1e6) : null;
        static Position Place(JsonElement pair) => new(pair[0].GetDouble(), pair[1].GetDouble());
        JsonElement wind = saved.GetProperty("wind");
        Vector Pair(int first) => new(Number(wind[first], -1e5, 1e5), Number(wind[first + 1], -1e5, 1e5));
        var standing = new CourseStanding((int)Number(saved.GetProperty("passed"), 0, PassageProblem.MaxMarks))
        {
            At = Known("at") is { } at ? Place(at) : null,
            IsBeforeStart = saved.GetProperty("isBeforeStart").GetBoolean(),
            HasFinished = saved.GetProperty("hasFinished").GetBoolean(),
            LastLeftDeg = Signed("lastLeftDeg"),
            NextLeftDeg = Signed("nextLeftDeg"),
            NearestNm = Signed("nearestNm"),
        };
        return new FollowMemory(saved.GetProperty("time").GetDateTimeOffset(), Place(saved.GetProperty("start")), standing)
        {
            FirstArrival = Known("firstArrival")?.GetDateTimeOffset(),
            Wind = new WindCorrection
            {
                Time = saved.GetProperty("windTime").GetDateTimeOffset(),
                Minutes = Number(wind[0], 0, 60),
                Measured = Pair(1),
                Foretold = Pair(3),
                Product = Pair(5),
                Square = Number(wind[7], 0, 1e5),
            },
            Track = [.. saved.GetProperty("track").EnumerateArray().Select(Place)],
            Trail = new([.. saved.GetProperty("trail").EnumerateArray().TakeLast(Trail.MostPoints)
                .Select(point => new Fix(Place(point), DateTimeOffset.FromUnixTimeSeconds((long)Number(point[2], 0, 1e11))))]),
        };
    }
}
