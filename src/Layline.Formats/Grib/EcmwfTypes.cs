namespace Layline.Formats.Grib;

/// <summary>What ECMWF's local section says that a field is, by the numbers of ecCodes' mars/type.table.</summary>
internal static class EcmwfTypes
{
    public const int Centre = 98;

    public static bool IsEnsembleMean(long type) => type is 14 or 17 or 43 or 47;

    /// <summary>Deviations, errors, probabilities, indexes, extremes and perturbations, which keep their parameter's number.</summary>
    public static bool IsStatistic(long type) =>
        type is 7 or 8 or 12 or 13 or 15 or 16 or 18 or (>= 27 and <= 30) or 33 or 35 or 36 or 38 or 39 or 44 or 46 or 48 or 50
            or (>= 61 and <= 64) or (>= 81 and <= 83);
}
