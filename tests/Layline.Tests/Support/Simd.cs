using Layline.Numerics;

namespace Layline.Tests.Support;

/// <summary>Runs a check of a kernel at one vector width.</summary>
internal static class Simd
{
    internal interface ICheck
    {
        void Run<T>()
            where T : struct, ILanes<T>;
    }

    public static void Require(int bits) => Assert.SkipWhen(bits > Lanes.WidestBits, $"This processor has no {bits}-bit vectors.");

    public static void Run(int bits, ICheck check)
    {
        Require(bits);
        Action run = bits == 512 ? check.Run<Lanes512> : bits == 256 ? check.Run<Lanes256> : check.Run<Lanes128>;
        run();
    }
}

/// <summary>The vector widths, as the rows of a theory.</summary>
public sealed class VectorWidths() : TheoryData<int>(128, 256, 512);
