namespace Layline.Formats.Scenarios;

/// <summary>Tells which known word was probably meant.</summary>
internal static class Spelling
{
    private const int Longest = 64;

    /// <summary>Whether a word is a known one with a letter or two wrong, or without its unit.</summary>
    public static bool IsSlip(string known, string typed) => Distance(known, typed) <= Math.Min(2, known.Length / 2);

    /// <summary>Levenshtein's distance, ignoring case. Leaving off the end counts as one slip.</summary>
    public static int Distance(string known, string typed)
    {
        if (typed.Length > 3 && typed.Length < known.Length && known.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            return 1;
        int[] costs = [.. Enumerable.Range(0, known.Length + 1)];
        foreach (char letter in typed.Take(Longest))
        {
            for (int diagonal = costs[0]++, n = 1; n <= known.Length; n++)
            {
                int swapped = diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(known[n - 1]) ? 0 : 1);
                (diagonal, costs[n]) = (costs[n], Math.Min(swapped, Math.Min(costs[n], costs[n - 1]) + 1));
            }
        }

        return costs[^1];
    }
}
