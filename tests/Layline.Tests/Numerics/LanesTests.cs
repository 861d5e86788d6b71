using Layline.Numerics;
using Layline.Tests.Support;

namespace Layline.Tests.Numerics;

[Trait("Category", "Simd")]
public sealed unsafe class LanesTests
{
    [Theory]
    [ClassData(typeof(VectorWidths))]
    public void Every_operation_matches_scalar_code(int bits) => Simd.Run(bits, new Arithmetic());

    [Theory]
    [ClassData(typeof(VectorWidths))]
    public void A_gather_gives_each_lane_the_four_floats_at_its_index(int bits) => Simd.Run(bits, new Gathering());

    private static T Load<T>(float[] values)
        where T : struct, ILanes<T>
    {
        fixed (float* start = values)
            return T.Load(start);
    }

    private static void AssertLanes<T>(Func<int, double> expected, T actual, double tolerance = 0)
        where T : struct, ILanes<T>
    {
        float* lanes = stackalloc float[T.Count];
        T.Store(lanes, actual);
        for (int lane = 0; lane < T.Count; lane++)
            Assert.Equal(expected(lane), lanes[lane], tolerance);
    }

    private sealed class Arithmetic : Simd.ICheck
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var random = new Random(1);

            // A third are whole numbers, so that lanes tie and floors are exact.
            float[] Draw() =>
                [.. Enumerable.Range(0, T.Count).Select(_ => random.Next(3) == 0 ? random.Next(1, 3) : (float)random.Between(-4, 4))];
            for (int round = 0; round < 100; round++)
            {
                float[] a = Draw(), b = Draw(), c = Draw();
                T x = Load<T>(a), y = Load<T>(b), z = Load<T>(c);
                AssertLanes<T>(_ => 2.5, 2.5f);
                AssertLanes(n => a[n] + b[n], x + y);
                AssertLanes(n => a[n] - b[n], x - y);
                AssertLanes(n => a[n] * b[n], x * y);
                AssertLanes(n => a[n] / b[n], x / y);
                AssertLanes(n => ((double)a[n] * b[n]) + c[n], T.MulAdd(x, y, z), 2e-6);
                AssertLanes(n => Math.Min(a[n], b[n]), T.Min(x, y));
                AssertLanes(n => Math.Max(a[n], b[n]), T.Max(x, y));
                AssertLanes(n => MathF.Sqrt(Math.Abs(a[n])), T.Sqrt(T.Abs(x)));
                AssertLanes(n => MathF.Floor(a[n]), T.Floor(x));
                AssertLanes(n => a[n] < b[n] ? c[n] : a[n], T.Select(x < y, z, x));
                AssertLanes(n => a[n] > b[n] || a[n] < c[n] ? c[n] : 0, ((x > y) | (x < z)) & z);
                AssertLanes(n => Math.Clamp(a[n], -1, 2), Lanes.Clamp<T>(x, -1f, 2f));
                AssertLanes(n => double.Lerp(a[n], b[n], c[n]), Lanes.Lerp(x, y, z), 1e-5);
                AssertLanes(n => Math.Sin(a[n] * (MathF.PI / 8)), Lanes.Sin(x * (MathF.PI / 8)), 4e-6);
                Assert.Equal(Enumerable.Range(0, T.Count).Sum(n => a[n] < b[n] ? 1 << n : 0), (int)T.Bits(x < y));
                Assert.Equal(0u, T.Bits((x < float.NaN) | (x > float.NaN)));
            }
        }
    }

    private sealed class Gathering : Simd.ICheck
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            const int Offset = 7;
            float[] pairs = [.. Enumerable.Range(0, T.Count).Select(lane => (float)(lane * 37 % 41))];
            int* index = stackalloc int[T.Count];
            T.StoreIndex(index, Load<T>(pairs), BitConverter.Int32BitsToSingle(Offset));
            fixed (float* table = Enumerable.Range(0, 100).Select(n => (float)n).ToArray())
            {
                T.Gather(table, index, out T a, out T b, out T c, out T d);
                foreach ((int place, T gathered) in new[] { a, b, c, d }.Index())
                    AssertLanes(lane => (2 * pairs[lane]) + Offset + place, gathered);
            }
        }
    }
}
