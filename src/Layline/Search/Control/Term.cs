using Layline.Numerics;

namespace Layline.Search.Control;

/// <summary>
/// A constant, or a node of a <see cref="Trace"/>. Arithmetic on terms records itself, less what zeros and ones make needless.
/// </summary>
internal readonly record struct Term(Trace? Trace, int Node, double Value) : IReal<Term>
{
    public bool IsZero => Is(0);

    public static implicit operator Term(double value) => new(null, 0, value);

    public static Term operator +(Term a, Term b) => a.IsZero ? b : b.IsZero ? a : Record(Opcode.Add, a, b, a.Value + b.Value);

    public static Term operator -(Term a, Term b) => b.IsZero ? a : Record(Opcode.Subtract, a, b, a.Value - b.Value);

    public static Term operator *(Term a, Term b) =>
        a.IsZero || b.IsZero ? 0 : a.Is(1) ? b : b.Is(1) ? a : Record(Opcode.Multiply, a, b, a.Value * b.Value);

    public static Term operator /(Term a, Term b) => a.IsZero ? a : b.Trace is null ? a * (1 / b.Value) : Record(Opcode.Divide, a, b, 0);

    public static Term Sqrt(Term a) => Record(Opcode.Sqrt, a, a, Math.Sqrt(a.Value));

    public static (Term Sin, Term Cos) SinCos(Term a) =>
        (Record(Opcode.Sin, a, a, Math.Sin(a.Value)), Record(Opcode.Cos, a, a, Math.Cos(a.Value)));

    public static Term Look(ILookup lookup, Term a, Term b, Term c) =>
        (a.Trace ?? b.Trace ?? c.Trace)?.Look(lookup, a, b, c) ?? lookup.At(a.Value, b.Value, c.Value);

    private static Term Record(Opcode operation, Term a, Term b, double ifConstant) =>
        (a.Trace ?? b.Trace)?.Record(operation, a, b) ?? ifConstant;

    private bool Is(double value) => Trace is null && Value == value;
}
