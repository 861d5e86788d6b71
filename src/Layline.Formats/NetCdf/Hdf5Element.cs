using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Layline.Formats.NetCdf;

/// <summary>What must be done in a variable's own type.</summary>
internal abstract class Hdf5Element
{
    public static Hdf5Element Of(NetCdfType type) => type switch
    {
        NetCdfType.Byte => new Typed<sbyte>(),
        NetCdfType.Short => new Typed<short>(),
        NetCdfType.UShort => new Typed<ushort>(),
        NetCdfType.Int => new Typed<int>(),
        NetCdfType.UInt => new Typed<uint>(),
        NetCdfType.Long => new Typed<long>(),
        NetCdfType.ULong => new Typed<ulong>(),
        NetCdfType.Float => new Typed<float>(),
        NetCdfType.Double => new Typed<double>(),
        _ => new Typed<byte>(),
    };

    /// <summary>From numbers in the machine's order.</summary>
    public abstract void Widen(ReadOnlySpan<byte> bytes, Span<double> values);

    public abstract double[] Read(IH5Attribute attribute);

    public abstract byte[] Read(NativeDataset dataset, int[] start, int[] count);

    private sealed class Typed<T> : Hdf5Element
        where T : unmanaged, INumberBase<T>
    {
        public override void Widen(ReadOnlySpan<byte> bytes, Span<double> values)
        {
            ReadOnlySpan<T> numbers = MemoryMarshal.Cast<byte, T>(bytes);
            for (int n = 0; n < values.Length; n++)
                values[n] = double.CreateTruncating(numbers[n]);
        }

        public override double[] Read(IH5Attribute attribute) => Array.ConvertAll(attribute.Read<T[]>(), double.CreateTruncating);

        public override byte[] Read(NativeDataset dataset, int[] start, int[] count)
        {
            if (start.Length == 0)
                return dataset.Read<byte[]>();

            // The default cache is too small for a large chunk, which would then be unpacked again for each row.
            var access = new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(int.MaxValue, Hdf5Variable.MostChunkBytes));
            var block = new HyperslabSelection(start.Length, [.. start.Select(n => (ulong)n)], [.. count.Select(n => (ulong)n)]);
            return MemoryMarshal.AsBytes(dataset.Read<T[]>(access, block).AsSpan()).ToArray();
        }
    }
}
