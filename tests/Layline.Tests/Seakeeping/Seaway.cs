using System.Globalization;
using System.Text;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Seakeeping;
using Layline.Vessels;

namespace Layline.Tests.Seakeeping;

/// <summary>The paper's ship and sea.</summary>
internal static class Seaway
{
    public static WaveField Sea { get; } = WaveField.Jonswap(3.25, 9.53, 240, seed: 1);

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>A run on a heading anticlockwise from east.</summary>
    public static RollProblem Run(double degrees, double metres = 2200) =>
        new(new Ship(), Sea, default, new PlanePoint(new ShipPose(default, double.DegreesToRadians(degrees)).Ahead * metres));

    /// <summary>A short run of a random ship, on a random heading, in a random sea of 44 waves.</summary>
    public static RollProblem Any(int seed)
    {
        var random = new SplitMix((ulong)seed);
        double Within(double low, double high) => low + ((high - low) * random.Uniform());
        var ship = new Ship { SpeedMs = Within(7, 12), TurnRadiusM = Within(100, 200), RollPeriodS = Within(10, 20), LengthM = 80 };
        var sea = new WaveField(WaveField.Jonswap(8, Within(7, 12), Within(0, 360), seed).Waves.Where((_, index) => index % 11 == 0));
        return new RollProblem(ship, sea, default, new(Within(500, 900), 0)) { HeadingDeg = Within(60, 120), ExtraTimePercent = 20 };
    }

    public static Transit Sail(RollProblem problem, Bend[]? path = null) => RollReplay.Sail(problem, path ?? problem.Direct, 1, Token);

    /// <summary>A ship's steady roll as a response table, with rows of zeros for another speed.</summary>
    public static string Table(Ship ship)
    {
        var csv = new StringBuilder("speed_mps,beta_deg,omega_radps,re_rad_per_m,im_rad_per_m\n");
        for (int degrees = 0; degrees <= 180; degrees += 2)
        {
            for (int hundredths = 38; hundredths <= 142; hundredths++)
            {
                var wave = new Wave(1, hundredths / 100.0, new ShipPose(default, double.DegreesToRadians(degrees)).Ahead, 0);
                var roll = ship.SteadyRoll(wave, new Vector(1, 0));
                csv.Append(CultureInfo.InvariantCulture, $"{ship.SpeedMs},{degrees},{wave.Frequency},{roll.Real},{-roll.Imaginary}\n");
            }
        }

        return csv.Append("0,0,1,0,0\n0,180,1,0,0\n").ToString();
    }
}
