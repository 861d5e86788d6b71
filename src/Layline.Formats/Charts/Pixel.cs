namespace Layline.Formats;

/// <summary>A point or a step on a picture: x to the right and y down.</summary>
internal readonly record struct Pixel(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    /// <summary>A quarter turn clockwise, as seen.</summary>
    public Pixel Turned => new(-Y, X);

    /// <summary>The attributes that put text here.</summary>
    public string Attributes => $"x=\"{Svg.Number(X)}\" y=\"{Svg.Number(Y)}\"";

    public static Pixel operator +(Pixel a, Pixel b) => new(a.X + b.X, a.Y + b.Y);

    public static Pixel operator -(Pixel a, Pixel b) => new(a.X - b.X, a.Y - b.Y);

    public static Pixel operator *(Pixel a, double factor) => new(a.X * factor, a.Y * factor);

    /// <summary>How far along the segment from <paramref name="a"/> to <paramref name="b"/> its nearest point is, from 0 to 1.</summary>
    public double Along(Pixel a, Pixel b)
    {
        Pixel run = b - a;
        return a == b ? 0 : Math.Clamp((((X - a.X) * run.X) + ((Y - a.Y) * run.Y)) / ((run.X * run.X) + (run.Y * run.Y)), 0, 1);
    }

    public double DistanceTo(Pixel a, Pixel b) => (this - a - ((b - a) * Along(a, b))).Length;

    public override string ToString() => $"{Svg.Number(X)} {Svg.Number(Y)}";
}
