namespace Layline.Sea;

/// <summary>Whose data a forecast is, which goes with whatever is made from it.</summary>
/// <param name="Brief">A few words, for a picture.</param>
/// <param name="Full">Whole sentences.</param>
internal sealed record Credit(string Brief, string Full);
