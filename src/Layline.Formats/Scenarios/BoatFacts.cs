namespace Layline.Formats.Scenarios;

/// <summary>
/// What is said of a boat, in a scenario and in a boat file. It is read as one object is, and the first source that has a key gives it.
/// </summary>
/// <param name="sources">Objects whose keys have been checked. There is at least one.</param>
internal sealed class BoatFacts(params Entry[] sources)
{
    /// <summary>The error for a key that no source has, if it is not simply that the first lacks it.</summary>
    public Func<string, InputException>? Lacks { get; init; }

    public Entry this[string key] => Optional(key) ?? (Lacks is null ? sources[0][key] : throw Lacks(key));

    public Entry? Optional(string key) => sources.Select(source => source.Optional(key)).FirstOrDefault(found => found is not null);

    public double Number(string key, double otherwise) => Optional(key)?.Number() ?? otherwise;

    /// <summary>Makes something from these values. If the library refuses one, the error gets the file and the line that gave it.</summary>
    public T Make<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (InputException error) when (error.Key is { } key)
        {
            return (Array.Find(sources, source => source.Optional(key) is not null) ?? sources[0]).Make<T>(() => throw error);
        }
    }
}
