namespace Layline.Sea;

/// <summary>Why a field has no data at a place and time, from the nearest miss to the farthest.</summary>
internal enum Lack
{
    None,

    /// <summary>The nodes round the place have no value.</summary>
    Masked,

    /// <summary>Steps are missing.</summary>
    Gap,
    Ended,
    NotBegun,
    Outside,
}
