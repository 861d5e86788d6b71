using System.Runtime.CompilerServices;

namespace Layline.Numerics;

/// <summary>A real number, so that a model is written once, and is both run on doubles and traced to find its derivatives.</summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Sqrt(T a);

    static abstract (T Sin, T Cos) SinCos(T a);

    static abstract T Look(ILookup lookup, T a, T b, T c);
}

/// <summary>A function of three numbers that cannot be traced, such as a table.</summary>
internal interface ILookup
{
    double At(double a, double b, double c);

    /// <summary>Its derivative in one argument, the same object each time, or null if that is zero.</summary>
    ILookup? Slope(int argument);
}

/// <summary>A plain double.</summary>
internal readonly record struct Real(double Value) : IReal<Real>
{
    [MethodImpl(Lanes.Inline)]
    public static implicit operator Real(double value) => new(value);

    [MethodImpl(Lanes.Inline)]
    public static Real operator +(Real a, Real b) => new(a.Value + b.Value);

    [MethodImpl(Lanes.Inline)]
    public static Real operator -(Real a, Real b) => new(a.Value - b.Value);

    [MethodImpl(Lanes.Inline)]
    public static Real operator *(Real a, Real b) => new(a.Value * b.Value);

    [MethodImpl(Lanes.Inline)]
    public static Real operator /(Real a, Real b) => new(a.Value / b.Value);

    [MethodImpl(Lanes.Inline)]
    public static Real Sqrt(Real a) => new(Math.Sqrt(a.Value));

    [MethodImpl(Lanes.Inline)]
    public static (Real Sin, Real Cos) SinCos(Real a)
    {
        (double sin, double cos) = Math.SinCos(a.Value);
        return (sin, cos);
    }

    [MethodImpl(Lanes.Inline)]
    public static Real Look(ILookup lookup, Real a, Real b, Real c) => lookup.At(a.Value, b.Value, c.Value);
}
