using System.Globalization;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Following;

/// <summary>
/// A boat that sails by its polar in a true wind, with a helm that wanders, and instruments that are noisy, lie and drop out. It knows
/// nothing of routes, and a tack or a gybe stops it for a minute.
/// </summary>
internal sealed class SimulatedBoat(Position start, Polar polar, FlowField wind, int seed)
{
    public const double StepS = 10;

    private readonly Random _random = new(seed);
    private double _stoppedS, _side, _speedKn, _silentS;

    public Position Position { get; private set; } = start;

    public DateTimeOffset Time { get; private set; } = Weather.Start;

    public double HeadingDeg { get; private set; }

    public int Turns { get; private set; }

    public List<Position> Track { get; } = [start];

    /// <summary>The chance at each step that the instruments fall silent for up to two minutes.</summary>
    public double Dropouts { get; init; } = 0.003;

    /// <summary>The current. Its instruments know nothing of it, so leave the wind out of its fixes.</summary>
    public Flow Set { get; init; }

    public bool IsSilent => _silentS > 0;

    public static string Sentence(FormattableString fields)
    {
        string body = fields.ToString(CultureInfo.InvariantCulture);
        return $"${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}\r\n";
    }

    public static string Rmc(Position at, DateTimeOffset time, double speedKn = 0, double courseDeg = 0, string mode = "A")
    {
        static double Packed(double degrees) => (100 * Math.Floor(Math.Abs(degrees))) + (Math.Abs(degrees) % 1 * 60);
        string place = string.Create(CultureInfo.InvariantCulture,
            $"{Packed(at.LatDeg):0000.0000},{(at.LatDeg < 0 ? 'S' : 'N')},{Packed(at.LonDeg):00000.0000},{(at.LonDeg < 0 ? 'W' : 'E')}");
        return Sentence($"GPRMC,{time:HHmmss},A,{place},{speedKn:0.00},{courseDeg:0.0},{time:ddMMyy},,,{mode}");
    }

    /// <summary>Sails one step on a heading. With none it holds the last, or lies still if it has never had one.</summary>
    public void Sail(double? headingDeg)
    {
        Flow air = wind.At(Position, Time)!.Value;
        air = new Flow(air.EastKn - Set.EastKn, air.NorthKn - Set.NorthKn);
        HeadingDeg = headingDeg ?? HeadingDeg;
        double side = headingDeg is null ? _side : Math.Sign(Globe.Sin(HeadingDeg - air.FromDeg));
        if (side * _side < 0)
            (_stoppedS, Turns) = (_stoppedS + 60, Turns + 1);
        double steeredDeg = HeadingDeg + Noise(2), sailedS = Math.Max(StepS - _stoppedS, 0);
        (_side, _stoppedS) = (side, Math.Max(_stoppedS - StepS, 0));
        _speedKn = side == 0 ? 0 : polar.SpeedKn(air.SpeedKn, Globe.ApartDeg(steeredDeg, air.FromDeg)) * sailedS / StepS;
        double runNm = _speedKn * StepS / 3600, setNm = StepS / 3600;
        Position = Moved((runNm * Globe.Sin(steeredDeg)) + (setNm * Set.EastKn), (runNm * Globe.Cos(steeredDeg)) + (setNm * Set.NorthKn));
        Time = Time.AddSeconds(StepS);
        _silentS = IsSilent ? _silentS - StepS : _random.NextDouble() < Dropouts ? 120 * _random.NextDouble() : 0;
        Track.Add(Position);
    }

    /// <summary>One round of its instruments: the heading, the apparent wind and then the fix, which is now and then miles out.</summary>
    public string[] Sentences(bool mayLie = true)
    {
        Flow air = wind.At(Position, Time)!.Value;
        (double fromDeg, double knots) = (air.FromDeg + Noise(5) - HeadingDeg, air.SpeedKn * (1 + Noise(0.1)));
        (double abeam, double ahead) = (knots * Globe.Sin(fromDeg), (knots * Globe.Cos(fromDeg)) + _speedKn);
        static double Compass(double degrees) => (degrees + 720) % 360;
        double scatterNm = mayLie && _random.NextDouble() < 0.005 ? 20 : 3 / 1852.0;
        return
        [
            Sentence($"IIHDT,{Compass(HeadingDeg + Noise(1)):0.0},T"),
            Sentence($"IIMWV,{Compass(180 * double.Atan2Pi(abeam, ahead)):0.0},R,{double.Hypot(abeam, ahead):0.0},N,A"),
            Rmc(Moved(Noise(scatterNm), Noise(scatterNm)), Time, Math.Abs(_speedKn + Noise(0.1)), Compass(HeadingDeg + Noise(2))),
        ];
    }

    private Position Moved(double eastNm, double northNm) =>
        new(Position.LatDeg + (northNm / Globe.NmPerDeg), Position.LonDeg + (eastNm / Globe.NmPerDeg / Globe.Cos(Position.LatDeg)));

    private double Noise(double deviation) =>
        deviation * Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * double.CosPi(2 * _random.NextDouble());
}
