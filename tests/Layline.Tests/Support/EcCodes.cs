using System.Runtime.InteropServices;
using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Formats.Forecasts.Grids;

namespace Layline.Tests.Support;

/// <summary>ecCodes' own library, which gives every value and place of a large file far sooner than its tools print them.</summary>
internal static partial class EcCodes
{
    private const string Library = "libeccodes.so.0";
    private const double Missing = 1e36;

    private static readonly Lock OneAtATime = new();

    /// <summary>The places of the first field's points, in the order stored.</summary>
    public static (double Lat, double Lon)[] Places(string path)
    {
        (double, double)[]? places = null;
        Read(path, field => places ??= [.. Doubles(field, "latitudes").Zip(Doubles(field, "longitudes"))]);
        return places!;
    }

    /// <summary>Asserts that each field of a GRIB file has ecCodes' time, values and places, unless Layline refuses it.</summary>
    /// <param name="path">The file as Layline is given it.</param>
    /// <param name="plainPath">The same unpacked, if it is compressed.</param>
    /// <returns>The reasons for the refusals.</returns>
    public static List<string> Compare(string path, string? plainPath = null)
    {
        var ensemble = new Ensemble([FileSource.Disk[path]], listsAll: true);
        Assert.Empty(ensemble.Warnings);
        var fields = new Queue<ForecastField>(Assert.Single(ensemble.Files).All);
        (List<string> refusals, HashSet<FieldGrid> placed) = ([], []);
        Read(plainPath ?? path, theirs =>
        {
            ForecastField ours = fields.Dequeue();
            Assert.Equal($"{Doubles(theirs, "validityDate")[0]} {Doubles(theirs, "validityTime")[0]:0000}", $"{ours.Time:yyyyMMdd HHmm}");
            if (!ours.HasValues)
            {
                refusals.Add(ours.Unsupported!);
                return;
            }

            CompareValues(theirs, ours);
            if (placed.Add(ours.Points!))
                ComparePlaces(theirs, ours.Points!);
        });
        Assert.Empty(fields);
        return refusals;
    }

    public static void AssertAgrees(string path) => Assert.Empty(Compare(path));

    private static void CompareValues(nint theirs, ForecastField ours)
    {
        Assert.Equal(0, codes_set_double(theirs, "missingValue", Missing));
        (double[] expected, double[] values) = (Doubles(theirs, "values"), new double[ours.Points!.Count]);
        ours.Read(values);
        Assert.Equal(expected.Length, values.Length);
        for (int n = 0; n < values.Length; n++)
        {
            bool isNear = Math.Abs(values[n] - expected[n]) <= 1e-10 * (1 + Math.Abs(expected[n]));
            if (expected[n] == Missing ? !double.IsNaN(values[n]) : !isNear)
                Assert.Fail($"{ours.Label} at point {n} is {values[n]}, not {expected[n]}");
        }
    }

    /// <summary>To within 0.002°, since edition 1 rounds its corners to 0.001°, but for three faults of ecCodes.</summary>
    private static void ComparePlaces(nint theirs, FieldGrid ours)
    {
        (double[] lats, double[] lons) = (Doubles(theirs, "latitudes"), Doubles(theirs, "longitudes"));
        int columns = (int)Doubles(theirs, "Ni")[0];

        // It lists every row as running one way, although the file says that they alternate.
        bool alternates = ((int)Doubles(theirs, "scanningMode")[0] & Scan.Alternating) != 0;
        for (int start = columns; alternates && start < lons.Length; start += 2 * columns)
            Array.Reverse(lons, start, columns);

        // It adds up edition 1's increment of latitude, which is rounded to a thousandth, and in which zyGrib sets a flag.
        double driftDeg = ours is not RegularGrid || Doubles(theirs, "edition")[0] > 1 ? 0
            : Doubles(theirs, "jDirectionIncrement")[0] is >= 0x8000 and < 0xFFFF ? 180 : 0.0005;
        for (int n = 0; n < ours.Count; n++)
        {
            (double lat, double lon) = ours.Place(n);
            double east = Math.IEEERemainder(lon - lons[n], 360) * double.CosPi(lat / 180);
            if (!(Math.Abs(east) < 0.002 && Math.Abs(lat - lats[n]) < 0.002 + (driftDeg * (n / columns))))
                Assert.Fail($"point {n} of {ours.Description} is at {lat}, {lon}, not {lats[n]}, {lons[n]}");
        }
    }

    private static void Read(string path, Action<nint> each)
    {
        Assert.SkipUnless(NativeLibrary.TryLoad(Library, out _), $"{Library} is not installed");
        lock (OneAtATime)
        {
            codes_grib_multi_support_on(0);
            nint file = fopen(path, "rb");
            try
            {
                for (nint field; (field = codes_grib_handle_new_from_file(0, file, out _)) != 0; _ = codes_handle_delete(field))
                    each(field);
            }
            finally
            {
                codes_grib_multi_support_reset_file(0, file);
                _ = fclose(file);
            }
        }
    }

    private static double[] Doubles(nint field, string key)
    {
        Assert.Equal(0, codes_get_size(field, key, out nint count));
        double[] values = new double[count];
        Assert.Equal(0, codes_get_double_array(field, key, values, ref count));
        return values;
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint fopen(string path, string mode);

    [LibraryImport("libc")]
    private static partial int fclose(nint file);

    [LibraryImport(Library)]
    private static partial void codes_grib_multi_support_on(nint context);

    [LibraryImport(Library)]
    private static partial void codes_grib_multi_support_reset_file(nint context, nint file);

    [LibraryImport(Library)]
    private static partial nint codes_grib_handle_new_from_file(nint context, nint file, out int error);

    [LibraryImport(Library)]
    private static partial int codes_handle_delete(nint field);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int codes_set_double(nint field, string key, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int codes_get_size(nint field, string key, out nint count);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int codes_get_double_array(nint field, string key, [Out] double[] values, ref nint count);
}
