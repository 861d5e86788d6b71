using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Geometry;

/// <summary>A slot for each tile of the world, by <see cref="Coast.IndexOf"/>. Only the pages that are touched take memory.</summary>
internal sealed class TileTable<T>
    where T : class
{
    private const int PageBits = 8, PageSize = 1 << PageBits;

    private readonly T?[]?[] _pages = new T?[]?[(Coast.Columns * Coast.Rows / PageSize) + 1];

    public T? this[int index]
    {
        [MethodImpl(Lanes.Inline)]
        get => _pages[index >> PageBits]?[index & (PageSize - 1)];
    }

    /// <summary>Fills a slot unless another thread has, and returns what is in it.</summary>
    public T Keep(int index, T value)
    {
        T?[] page = LazyInitializer.EnsureInitialized(ref _pages[index >> PageBits], static () => new T?[PageSize]);
        return Interlocked.CompareExchange(ref page[index & (PageSize - 1)], value, null) ?? value;
    }
}
