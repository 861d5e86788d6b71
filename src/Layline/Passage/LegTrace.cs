using Layline.Geometry;
using Layline.Sea;

namespace Layline.Passage;

/// <summary>What replay found at one of its steps.</summary>
/// <param name="AlongNm">How far the boat has come on the leg.</param>
/// <param name="Hours">How long it has been on the leg.</param>
/// <param name="Wind">The wind over the water.</param>
/// <param name="Current">The current.</param>
/// <param name="Water">The velocity through the water.</param>
internal readonly record struct LegStep(double AlongNm, double Hours, Vector Wind, Vector Current, Vector Water);

/// <summary>A leg step by step, from its first instant to its last, which gives its means and the figures of any part of it.</summary>
internal sealed record LegTrace(IReadOnlyList<LegStep> Steps)
{
    /// <summary>One instant, at rest in a calm.</summary>
    public static LegTrace Still { get; } = new([default]);

    public double MinTwsKn => Steps.Min(step => step.Wind.Length);

    public double MaxTwsKn => Steps.Max(step => step.Wind.Length);

    /// <summary>Where the mean of the wind's vector comes from, so that a calm's direction counts for little.</summary>
    public double MeanTwdDeg => new Flow(Mean(step => step.Wind.X), Mean(step => step.Wind.Y)).FromDeg;

    /// <summary>Null if the boat is never under way in a wind.</summary>
    public double? MeanTwaDeg =>
        Mean(step => TwaDeg(step) is null ? 0 : 1) is > 0 and var share ? Mean(step => TwaDeg(step) ?? 0) / share : null;

    public static double? TwaDeg(LegStep step) => step.Water == default || step.Wind == default ? null
        : Math.Atan2(Math.Abs(step.Water.Cross(step.Wind)), -step.Water.Dot(step.Wind)) / Earth.RadiansPerDeg;

    /// <summary>The steps between two distances, with one at each, measured from the leg's start as before.</summary>
    public LegTrace Between(double fromNm, double toNm) =>
        new([At(fromNm), .. Steps.Where(step => step.AlongNm > fromNm && step.AlongNm < toNm), At(toNm)]);

    public bool Equals(LegTrace? other) => other is not null && Steps.SequenceEqual(other.Steps);

    public override int GetHashCode() => Steps[^1].GetHashCode();

    private LegStep At(double alongNm)
    {
        int next = 0;
        while (next < Steps.Count && Steps[next].AlongNm < alongNm)
            next++;
        if (next == 0 || alongNm >= Steps[^1].AlongNm)
            return Steps[next == 0 ? 0 : ^1];
        (LegStep a, LegStep b) = (Steps[next - 1], Steps[next]);
        double share = (alongNm - a.AlongNm) / (b.AlongNm - a.AlongNm);
        Vector Mix(Vector one, Vector other) => one + ((other - one) * share);
        return new LegStep(
            alongNm, double.Lerp(a.Hours, b.Hours, share), Mix(a.Wind, b.Wind), Mix(a.Current, b.Current), Mix(a.Water, b.Water));
    }

    /// <summary>Over time, by the trapezium rule.</summary>
    public double Mean(Func<LegStep, double> figure)
    {
        double sum = 0, hours = Steps[^1].Hours - Steps[0].Hours;
        for (int n = 1; n < Steps.Count; n++)
            sum += (Steps[n].Hours - Steps[n - 1].Hours) * (figure(Steps[n - 1]) + figure(Steps[n])) / 2;
        return hours > 0 ? sum / hours : figure(Steps[0]);
    }
}
