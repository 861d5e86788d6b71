namespace Layline.Formats.NetCdf;

/// <summary>The last few slabs of steps that were unpacked from some files. It is safe to share between threads.</summary>
/// <param name="mostBytes">The size of a slab, unless one step is larger.</param>
internal sealed class NetCdfSlabs(int mostBytes = 32 << 20)
{
    /// <summary>Both components of wind and current, and the gusts and waves, are read by turns.</summary>
    private const int Most = 8;

    private readonly List<(NetCdfVariable Variable, int[] Start, Lazy<byte[]> Bytes)> _slabs = [];

    public int MostBytes => mostBytes;

    public byte[] Get(NetCdfVariable variable, int[] start, Func<byte[]> read)
    {
        Lazy<byte[]> bytes;
        lock (_slabs)
        {
            // Steps are read in order, so a variable's new slab takes the place of its last.
            int own = _slabs.FindIndex(slab => slab.Variable == variable);
            bytes = own >= 0 && _slabs[own].Start.SequenceEqual(start) ? _slabs[own].Bytes : new(read);
            if (own >= 0 || _slabs.Count == Most)
                _slabs.RemoveAt(Math.Max(own, 0));
            _slabs.Add((variable, start, bytes));
        }

        return bytes.Value;
    }
}
