using CsCheck;
using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>Spoils a good file in seeded ways, as a bad link or a careless edit would.</summary>
internal static class Mutation
{
    /// <summary>
    /// Asserts that every mutant ends in a result or an <see cref="InputException"/>, and that some end in each. None may hang, or allocate
    /// more than a cap.
    /// </summary>
    public static void EndsCleanly(byte[] original, byte[] favourites, int mutants, Action<byte[]> read, long mostBytes = 64 << 20) =>
        Assert.True(Task.Run(() => ReadEach(original, favourites, mutants, read, mostBytes))
            .Wait(TimeSpan.FromMinutes(4)), "A mutant hangs.");

    private static void ReadEach(byte[] original, byte[] favourites, int mutants, Action<byte[]> read, long mostBytes)
    {
        var replacement = Gen.OneOf(Gen.Byte, Gen.Int[0, favourites.Length - 1].Select(n => favourites[n]));
        var edits = Gen.Select(Gen.Int[0, 9], Gen.Int[0, original.Length - 1], replacement).Array[1, 4];
        var random = new PCG(stream: 1, seed: 2026);
        int refused = 0;
        for (int mutant = 0; mutant < mutants; mutant++)
        {
            List<byte> bytes = [.. original];
            foreach ((int kind, int place, byte value) in edits.Generate(random, null, out _))
            {
                int at = place % bytes.Count;
                if (kind == 0)
                    bytes.Insert(at, value);
                else if (kind == 1)
                    bytes.RemoveRange(at + 1, Math.Min(value, bytes.Count - at - 1));
                else
                    bytes[at] = value;
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? error = Record.Exception(() => read([.. bytes]));
            Assert.True(error is null or InputException, $"mutant {mutant}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, mostBytes);
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, mutants - 1);
    }

    /// <summary>Likewise for a forecast, listed and loaded. The cap is what the largest grid needs.</summary>
    public static void ForecastEndsCleanly(byte[] original, int mutants)
    {
        using var folder = new ScratchFolder();
        static void ListAndLoad(string path)
        {
            FieldSummary.Of([.. new Ensemble([FileSource.Disk[path]], listsAll: true).Files.SelectMany(file => file.All)],
                new(42, -27), 1, default);
            FlowField wind = ForecastFile.Read(path).Wind;
            wind.Load(0, wind.Times.Count - 1);
            Assert.False(wind.Values.AsSpan().ContainsAny(float.PositiveInfinity, float.NegativeInfinity));
        }

        EndsCleanly(original, favourites: [0, 1, 128, 255], mutants, mutant => ListAndLoad(folder.Write("mutant", mutant)), 1 << 30);
    }
}
